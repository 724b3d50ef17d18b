#include "pg/similarity/band_index.hpp"

extern "C" {
#include <access/gin.h>
#include <access/htup_details.h>
#include <access/reloptions.h>
#include <utils/typcache.h>
}

namespace sketches::pg {
namespace {

struct StoredOptions {
    int32 varlena_header;
    int bands;
};

// What extractQuery tells the functions that GIN calls after it.
struct SearchPlan {
    size_t counted_keys;
    size_t needed;
    int64_t shape;
};

template <class T>
T& pointee(Call call, int n) {
    return *reinterpret_cast<T*>(DatumGetPointer(call.datum(n)));
}

template <class T>
T* new_array(size_t count, T value) {
    auto* array = static_cast<T*>(allocate_in(CurrentMemoryContext, count * sizeof value));
    std::fill_n(array, count, value);
    return array;
}

// Some keys, and maybe one more.
Datum result_keys(Call call, std::span<const int64_t> keys, std::optional<int64_t> last) {
    const size_t count = keys.size() + (last ? 1 : 0);
    auto* datums = new_array(count, to_datum(last.value_or(0)));
    std::transform(keys.begin(), keys.end(), datums, [](int64_t key) { return to_datum(key); });
    pointee<int32>(call, 1) = static_cast<int32>(count);
    return PointerGetDatum(datums);
}

}  // namespace

std::optional<BandQuery> band_query_at(Call call, int n, BandQuery::Layout layout) {
    std::array<Datum, 2> fields{};
    std::array<bool, 2> nulls{};
    in_postgres([&] {
        HeapTupleData tuple{};
        tuple.t_data = DatumGetHeapTupleHeader(call.datum(n));
        tuple.t_len = HeapTupleHeaderGetDatumLength(tuple.t_data);
        TupleDesc row = lookup_rowtype_tupdesc(HeapTupleHeaderGetTypeId(tuple.t_data),
                                               HeapTupleHeaderGetTypMod(tuple.t_data));
        // A named row type can be altered, after which its fields would be misread.
        if (row->natts != 2 || TupleDescAttr(row, 0)->attlen != layout.signature_length ||
            TupleDescAttr(row, 1)->atttypid != layout.limit_type) {
            ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
                    errmsg("type %s has been altered", format_type_be(row->tdtypeid)));
        }
        heap_deform_tuple(&tuple, row, fields.data(), nulls.data());
        ReleaseTupleDesc(row);
    });
    return nulls[0] || nulls[1] ? std::nullopt : std::optional(BandQuery{fields[0], fields[1]});
}

Datum define_bands_option(Call call, const BandsOption& option) {
    in_postgres([&] {
        auto* options = &pointee<local_relopts>(call, 0);
        init_local_reloptions(options, sizeof(StoredOptions));
        add_local_int_reloption(options, option.name, option.description, option.usual,
                                option.least, option.most, offsetof(StoredOptions, bands));
    });
    return 0;
}

int32_t bands_of_index(Call call, const BandsOption& option) {
    FmgrInfo* function = call.info()->flinfo;
    if (!has_fn_opclass_options(function)) {
        return option.usual;
    }
    return reinterpret_cast<StoredOptions*>(get_fn_opclass_options(function))->bands;
}

// A signature without bands is near to none, so it has no key at all.
Datum result_value_keys(Call call, const BandKeys& keys) {
    return result_keys(call, keys.bands,
                       keys.bands.empty() ? std::nullopt : std::optional(keys.shape));
}

// Given the query's shape, this also asks for every row of another, by a partial match over the
// keys of shapes. The predicate then compares such a row, or refuses to, as in a sequential scan.
Datum result_query_keys(Call call, const BandSearch& search, std::optional<int64_t> shape) {
    const size_t count = search.keys.size();
    auto* plan = new_array(1, SearchPlan{count, search.needed, shape.value_or(0)});
    pointee<Pointer*>(call, 4) = new_array(count + 1, reinterpret_cast<Pointer>(plan));
    pointee<bool*>(call, 3) = new_array(count + 1, false);
    pointee<bool*>(call, 3)[count] = true;
    return result_keys(call, search.keys, shape ? std::optional(INT64_MIN) : std::nullopt);
}

// (partial key, key, strategy, plan): 0 to take the key's rows, less to go on, more to stop.
SKETCHES_FUNCTION(band_compare_partial) {
    const auto key = call.arg<int64_t>(1);
    if (key >= 0) {
        return call.result(1);
    }
    return call.result(key == pointee<SearchPlan>(call, 3).shape ? -1 : 0);
}

// (which keys the row has, strategy, query, number of keys, plans, ...)
SKETCHES_FUNCTION(band_consistent) {
    const std::span has(&pointee<GinTernaryValue>(call, 0), call.arg<int32_t>(3));
    if (has.empty()) {
        return GinTernaryValueGetDatum(GIN_FALSE);
    }
    const SearchPlan& plan = *pointee<SearchPlan*>(call, 4);
    const auto counted = has.first(plan.counted_keys);
    const size_t possible = counted.size() - std::count(counted.begin(), counted.end(), GIN_FALSE);
    const bool has_other_shape = has.size() > counted.size() && has.back() != GIN_FALSE;
    return GinTernaryValueGetDatum(possible >= plan.needed || has_other_shape ? GIN_MAYBE
                                                                              : GIN_FALSE);
}

}  // namespace sketches::pg

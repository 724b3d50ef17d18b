#include "pg/base/call.hpp"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
#include <utils/tuplestore.h>
}

namespace sketches::pg {

CallSite& Call::new_site() const {
    auto* site = new (allocate_in(site_context(), sizeof(CallSite))) CallSite;
    fcinfo_->flinfo->fn_extra = site;
    return *site;
}

ValueHasher& Call::hasher(Oid type) const {
    std::optional<ValueHasher>& known = site().hasher;
    return known ? *known : known.emplace(type, fcinfo_->fncollation, site_context());
}

CallSite* Call::site_with_hasher(FunctionCallInfo fcinfo, int n) {
    const Call call(fcinfo);
    std::ignore = call.hasher(get_fn_expr_argtype(fcinfo->flinfo, n));
    return &call.site();
}

Bytes Call::fetched(int n) const {
    return *site().sketches.at(n).get(
        datum(n), site_context(), [](MemoryContext context, Bytes bytes) {
            return make_in(context, [bytes](Memory /*memory*/) { return bytes; });
        });
}

TupleDesc Call::result_row() const {
    TupleDesc& known = site().result_row;
    if (known == nullptr) {
        known = in_postgres([this] {
            MemoryContext caller_context = MemoryContextSwitchTo(site_context());
            TupleDesc row = nullptr;
            if (get_call_result_type(fcinfo_, nullptr, &row) != TYPEFUNC_COMPOSITE) {
                elog(ERROR, "return type must be a row type");
            }
            row = BlessTupleDesc(row);
            MemoryContextSwitchTo(caller_context);
            return row;
        });
    }
    return known;
}

Datum Call::result(const Bounds& bounds) const {
    std::array values{to_datum(bounds.estimate), to_datum(bounds.low), to_datum(bounds.high)};
    std::array<bool, values.size()> nulls{};
    TupleDesc row = result_row();
    const auto is_float8 = [&](int i) { return TupleDescAttr(row, i)->atttypid == FLOAT8OID; };
    if (row->natts != values.size() || !is_float8(0) || !is_float8(1) || !is_float8(2)) {
        fail(Fault::wrong_kind, "type sketch_bounds has been altered");
    }
    return in_postgres(
        [&] { return HeapTupleGetDatum(heap_form_tuple(row, values.data(), nulls.data())); });
}

Datum Call::result_rows(std::span<Datum> columns) const {
    auto* set = reinterpret_cast<ReturnSetInfo*>(fcinfo_->resultinfo);
    if (set == nullptr || !IsA(set, ReturnSetInfo) || (set->allowedModes & SFRM_Materialize) == 0) {
        fail(Fault::unsupported, "set-valued function called in context that cannot accept a set");
    }
    TupleDesc row = result_row();
    in_postgres([&] {
        auto* nulls = static_cast<bool*>(palloc0(row->natts * sizeof(bool)));
        MemoryContext caller_context = MemoryContextSwitchTo(set->econtext->ecxt_per_query_memory);
        set->returnMode = SFRM_Materialize;
        set->setDesc = CreateTupleDescCopy(row);
        set->setResult = tuplestore_begin_heap((set->allowedModes & SFRM_Materialize_Random) != 0,
                                               false, work_mem);
        MemoryContextSwitchTo(caller_context);
        for (size_t first = 0; first < columns.size(); first += row->natts) {
            tuplestore_putvalues(set->setResult, row, &columns[first], nulls);
        }
    });
    return 0;
}

}  // namespace sketches::pg

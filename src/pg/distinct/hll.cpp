#include "pg/distinct/hll.hpp"

#include "pg/values/own_types.hpp"
#include "pg/values/whole_number.hpp"

extern "C" {
#include <utils/lsyscache.h>
}

namespace sketches::pg {

namespace {

HllV1Params::Arguments v1_arguments_at(Call call, int first) {
    return arguments_at<HllV1Params>(call, first, hll_v1_defaults());
}

HllV1Params v1_params(const HllV1Params::Arguments& arguments) {
    return std::make_from_tuple<HllV1Params>(arguments);
}

template <Parameters P>
void check_unchanged(const P& before, const typename P::Arguments& now) {
    if (before.arguments() != now) [[unlikely]] {
        reject_changed_params(before, std::make_from_tuple<P>(now));
    }
}

std::optional<HllOverlap> overlap(Call call) {
    return call.decoded<AnyHll>(0).overlap(call.decoded<AnyHll>(1), call_memory());
}

// The stored sketch, or else a new one in postgresql-hll's format.
AnyHll sketch_for_hashes(Bytes stored) {
    return stored.empty() ? AnyHll(HllV1(v1_params(hll_v1_defaults()), call_memory()))
                          : AnyHll::read(stored, call_memory());
}

Bytes stored_at(Call call, int n) {
    return call.is_null(n) ? Bytes() : call.arg<Bytes>(n);
}

Datum with_hash(Bytes stored, uint64_t hash) {
    Writer out(call_memory());
    if (!HllV1::extend_stored_list(stored, hash, out)) {
        AnyHll sketch = sketch_for_hashes(stored);
        sketch.add_callers_hash(hash);
        sketch.write(out);
    }
    return make_varlena(out.bytes());
}

// To postgresql-hll a bare literal or an untyped parameter is a hash, and here it comes as text. It
// is taken so where text would be an error: in a sketch that holds hashes already.
std::optional<uint64_t> hash_given_as_text(Call call) {
    if (call.arg_type(1) != TEXTOID || call.is_null(0) || call.is_null(1) ||
        !get_fn_expr_arg_stable(call.info()->flinfo, 1)) {
        return std::nullopt;
    }
    const std::optional<Int128> number = whole_number_in(call.arg<std::string_view>(1));
    if (!number || *number < INT64_MIN || *number > INT64_MAX) {
        return std::nullopt;
    }
    const Plan<AnyHll> sketch(call.arg<Bytes>(0));
    return sketch.is_native || sketch.is_empty ? std::nullopt
                                               : std::optional(static_cast<uint64_t>(*number));
}

}  // namespace

Plan<AnyHll>::Plan(const AnyHll& sketch)
    : is_native(sketch.v1() == nullptr), is_empty(sketch.empty()) {
    params = is_native ? params.with_log2m(sketch.log2m()) : sketch.v1()->params();
}

Plan<AnyHll>::Plan(Bytes stored)
    : is_native(!HllV1::is_v1(stored)), is_empty(is_stored_empty(stored)) {
    params = is_native ? params.with_log2m(AnyHll::stored_header(stored).params.log2m())
                       : HllV1::Header(stored).params;
}

std::string Plan<AnyHll>::description() const {
    return differs_in_log2m_alone() ? concat("(log2m = ", params.log2m(), ")") : describe(params);
}

std::string Plan<AnyHll>::builder() const {
    return differs_in_log2m_alone() ? builder_call(SketchType::hll, std::tuple(params.log2m()))
                                    : builder_call(SketchType::hll, params.arguments());
}

Datum add_hashval(Call call, int sketch_argument, int hash_argument) {
    if (call.is_null(hash_argument)) {
        return call.unchanged(sketch_argument);
    }
    return with_hash(stored_at(call, sketch_argument), DatumGetUInt64(call.datum(hash_argument)));
}

AnyHll* HllBinding::new_state(Call call) {
    return make_in(aggregate_context(call), [call](Memory memory) {
        switch (own_type_of(call.arg_type(1))) {
        case OwnType::hll_hashval:
            return AnyHll(HllV1(v1_params(v1_arguments_at(call, 2)), memory));
        case OwnType::datasketches_hashval:
            return AnyHll(datasketches::Hll(params_at<datasketches::HllParams>(call, 2), memory));
        default:
            return AnyHll(params_at<HllParams>(call, 2), memory);
        }
    });
}

AnyHll* HllBinding::state_for_row(Call call) {
    auto* state = state_at<AnyHll>(call, 0);
    if (state == nullptr) {
        return new_state(call);
    }
    return state->visit([&]<class Held>(const Held& held) {
        check_unchanged(held.params(),
                        arguments_at<typename Held::Params>(call, 2, held.params().arguments()));
        return state;
    });
}

// A part with no values comes back in postgresql-hll's format.
void MergeHllParts::operator()(AnyHll& state, const AnyHll& other) const {
    if (state.v1() != nullptr && other.v1() != nullptr) {
        check_unchanged(state.v1()->params(), other.v1()->params().arguments());
    } else {
        check_unchanged(datasketches::HllParams(state.log2m()), {other.log2m()});
    }
    state.merge(other);
}

Datum HllBinding::from_bytes(Bytes bytes) const {
    return datasketches::is_foreign(bytes)
               ? to_datum(AnyHll(datasketches::Hll::from_foreign(bytes, call_memory())))
               : make_varlena(bytes);
}

Datum HllBinding::info(Call call) const {
    const auto bytes = call.arg<Bytes>(0);
    const AnyHll sketch = AnyHll::read(bytes, call_memory());
    return info_to_jsonb(sketch.visit([&]<class Held>(const Held& held) -> Info {
        if constexpr (std::same_as<Held, HllV1>) {
            constexpr std::array forms{"undefined", "empty", "explicit", "sparse", "full"};
            return {name_of(SketchType::hll),
                    1,
                    forms.at(bytes[0] & 0xf),
                    json_members(held.params()),
                    sketch.kind(),
                    bytes.size(),
                    held.expected_error()};
        } else {
            return describe_stored(held, bytes);
        }
    }));
}

Datum HllBinding::empty(Call call) const {
    // With log2m alone it may become native, so that must suit either format.
    if (call.arg_count() == 1) {
        params_at<HllParams>(call, 0);
    }
    return call.result(HllV1(v1_params(v1_arguments_at(call, 0)), call_memory()));
}

Datum HllBinding::add(Call call) const {
    const OwnType type = own_type_of(call.arg_type(1));
    if (type == OwnType::hll_hashval) {
        return add_hashval(call, 0, 1);
    }
    if (type == OwnType::datasketches_hashval && !call.is_null(1)) {
        auto sketch = sketch_to_extend<AnyHll>(call);
        sketch.add(datasketches_hash_of(call.datum(1)));
        return call.result(sketch);
    }
    const std::optional<uint64_t> hash = hash_given_as_text(call);
    return hash ? with_hash(call.arg<Bytes>(0), *hash) : AbstractBinding::add(call);
}

Datum HllBinding::add_all(Call call) const {
    const OwnType type =
        own_type_of(in_postgres([call] { return get_base_element_type(call.arg_type(1)); }));
    const bool is_hashval = type == OwnType::hll_hashval;
    if (call.is_null(1) || (!is_hashval && type != OwnType::datasketches_hashval)) {
        return AbstractBinding::add_all(call);
    }
    AnyHll sketch =
        is_hashval ? sketch_for_hashes(stored_at(call, 0)) : sketch_to_extend<AnyHll>(call);
    for_each_element(call.arg<ArrayType*>(1), [&](Datum hash, bool is_null) {
        if (!is_null && is_hashval) {
            sketch.add_callers_hash(DatumGetUInt64(hash));
        } else if (!is_null) {
            sketch.add(datasketches_hash_of(hash));
        }
    });
    return sketch.empty() ? call.unchanged(0) : call.result(sketch);
}

SKETCHES_VERBS(hll, HllBinding)

SKETCHES_FUNCTION(hll_cardinality) {
    std::optional<HllEstimator> estimator;
    if (call.arg_count() > 1) {
        estimator = hll_estimator_named(call.arg<std::string_view>(1));
    }
    return call.result(call.arg<AnyHll>(0).cardinality(estimator));
}

SKETCHES_FUNCTION(hll_bounds) {
    return call.result(call.arg<AnyHll>(0).bounds(call.arg<double>(1)));
}

SKETCHES_FUNCTION(hll_fold) {
    return call.result(call.arg<AnyHll>(0).folded(call.arg<int32_t>(1), call_memory()));
}

SKETCHES_FUNCTION(hll_intersection_cardinality) {
    const std::optional<HllOverlap> counts = overlap(call);
    if (!counts) {
        return call.null();
    }
    // The overlap may come from another estimator or size than each side's own count does. Of full
    // sketches it is NaN, which fmin passes over.
    const auto count_at = [call](int n) {
        return call.decoded<AnyHll>(n).cardinality({}).value_or(0);
    };
    return call.result(std::fmin(counts->in_both, std::min(count_at(0), count_at(1))));
}

SKETCHES_FUNCTION(hll_jaccard) {
    const std::optional<HllOverlap> counts = overlap(call);
    return counts ? call.result(counts->jaccard()) : call.null();
}

}  // namespace sketches::pg

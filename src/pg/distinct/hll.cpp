#include "core/distinct/hll.hpp"

#include <cmath>

#include "pg/base/verbs.hpp"

namespace sketches::pg {
namespace {

// The type modifier is log2m itself.
struct HllBinding : Binding<Hll> {
    static void check_type_modifier(const Hll& sketch, int32_t modifier) {
        const int log2m = sketch.params().log2m();
        if (modifier >= 0 && log2m != modifier) {
            fail(Fault::bad_parameter,
                 concat("an hll with log2m = ", log2m, " does not fit type hll(", modifier, ")"),
                 log2m > modifier ? concat("Use hll_fold(value, ", modifier, ").")
                                  : concat("Build it with log2m = ", modifier, "."));
        }
    }
};

// No one stores this sketch, so it can afford to be more precise.
constexpr HllParams::Arguments one_call_defaults{14};

}  // namespace

SKETCHES_VERBS(hll, HllBinding)

SKETCHES_FUNCTION(hll_typmod_in) {
    auto* list = call.arg<ArrayType*>(0);
    int count = 0;
    const int32* modifiers = in_postgres([&] { return ArrayGetIntegerTypmods(list, &count); });
    if (count != 1) {
        fail(Fault::bad_parameter, concat("type hll takes one modifier, log2m, not ", count));
    }
    return call.result(HllParams(modifiers[0]).log2m());
}

SKETCHES_FUNCTION(hll_typmod_out) {
    return in_postgres([&] { return CStringGetDatum(psprintf("(%d)", call.arg<int32_t>(0))); });
}

SKETCHES_FUNCTION(hll_fit_modifier) {
    HllBinding::check_type_modifier(call.arg<Hll>(0), call.arg<int32_t>(1));
    return call.datum(0);
}

SKETCHES_FUNCTION(hll_cardinality) {
    const HllEstimator estimator = call.arg_count() > 1
                                       ? hll_estimator_named(call.arg<std::string_view>(1))
                                       : HllEstimator::improved;
    return call.result(call.arg<Hll>(0).cardinality(estimator));
}

SKETCHES_FUNCTION(hll_bounds) {
    return call.result(call.arg<Hll>(0).bounds(call.arg<double>(1)));
}

SKETCHES_FUNCTION(hll_fold) {
    return call.result(call.arg<Hll>(0).folded(params_at<HllParams>(call, 1), call_memory()));
}

SKETCHES_FUNCTION(hll_intersection_cardinality) {
    return call.result(call.decoded<Hll>(0).overlap(call.decoded<Hll>(1), call_memory()).in_both);
}

SKETCHES_FUNCTION(hll_jaccard) {
    return call.result(call.decoded<Hll>(0).overlap(call.decoded<Hll>(1), call_memory()).jaccard());
}

SKETCHES_EXPORT(approx_count_distinct_step, add_step<Hll, Weighting::plain, one_call_defaults>)

static Datum rounded_cardinality(Call call) {
    const Hll* sketch = state_at<Hll>(call, 0);
    const double estimate = sketch != nullptr ? sketch->cardinality() : 0;
    return call.result(estimate < 0x1p63 ? int64_t{std::llround(estimate)} : INT64_MAX);
}

SKETCHES_AGGREGATE_SUPPORT(approx_count_distinct, Hll, MergeParts, rounded_cardinality)

}  // namespace sketches::pg

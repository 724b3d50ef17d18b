#include "core/distinct/hll.hpp"

#include "pg/compat/hll_binding.hpp"

namespace sketches::pg {
namespace {

std::optional<HllOverlap> overlap(Call call) {
    return call.decoded<AnyHll>(0).overlap(call.decoded<AnyHll>(1), call_memory());
}

}  // namespace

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
    return counts ? call.result(counts->in_both) : call.null();
}

SKETCHES_FUNCTION(hll_jaccard) {
    const std::optional<HllOverlap> counts = overlap(call);
    return counts ? call.result(counts->jaccard()) : call.null();
}

}  // namespace sketches::pg

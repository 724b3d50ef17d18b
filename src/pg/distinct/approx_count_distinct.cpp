// approx_count_distinct(value [, log2m]).

#include <cmath>

#include "core/distinct/hll.hpp"
#include "pg/verbs/aggregates.hpp"

namespace sketches::pg {
namespace {

// No one stores this sketch, so it can afford to be more precise.
constexpr HllParams::Arguments one_call_defaults{14};

Datum rounded_cardinality(Call call) {
    const Hll* sketch = state_at<Hll>(call, 0);
    const double estimate = sketch != nullptr ? sketch->cardinality() : 0;
    return call.result(estimate < 0x1p63 ? int64_t{std::llround(estimate)} : INT64_MAX);
}

}  // namespace

SKETCHES_STEP(approx_count_distinct_step, Hll, add_step<Hll, Weighting::plain, one_call_defaults>)
SKETCHES_AGGREGATE_SUPPORT(approx_count_distinct, Hll, MergeParts, rounded_cardinality)

}  // namespace sketches::pg

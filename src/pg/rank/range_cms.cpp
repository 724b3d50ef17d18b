// The binding of range_cms: the verbs of ranks, and bounds on the count of a range.

#include "core/rank/range_cms_ranks.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

SKETCHES_RANK_VERBS(range_cms, Binding<RangeCms>, RangeCmsRanks)

SKETCHES_FUNCTION(range_cms_bounds) {
    const auto& ranks = call.decoded<RangeCmsRanks>(0);
    return call.result(
        ranks.bounds(call.arg<int64_t>(1), call.arg<int64_t>(2), call.arg<double>(3)).as_doubles());
}

}  // namespace sketches::pg

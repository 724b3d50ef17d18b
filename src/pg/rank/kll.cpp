#include "core/rank/kll.hpp"

#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

SKETCHES_RANK_VERBS(kll, Binding<Kll>, Kll::Ranks)

SKETCHES_FUNCTION(kll_bounds) {
    const double q = checked_quantile(call.arg<double>(1));
    const double confidence = checked_confidence(call.arg<double>(2));
    const auto& ranks = call.decoded<Kll::Ranks>(0);
    return ranks.count() > 0 ? call.result(ranks.bounds(q, confidence)) : call.null();
}

}  // namespace sketches::pg

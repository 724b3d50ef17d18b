#include "core/rank/qdigest.hpp"

#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

SKETCHES_RANK_VERBS(qdigest, Binding<QDigest>, QDigest::Ranks)

SKETCHES_FUNCTION(qdigest_bounds) {
    const double q = checked_quantile(call.arg<double>(1));
    checked_confidence(call.arg<double>(2));
    const auto& ranks = call.decoded<QDigest::Ranks>(0);
    return ranks.count() > 0 ? call.result(ranks.bounds(q).as_doubles()) : call.null();
}

}  // namespace sketches::pg

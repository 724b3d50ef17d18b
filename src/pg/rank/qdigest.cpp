// The binding of qdigest: the verbs of ranks, and bounds on a quantile.

#include "core/rank/qdigest.hpp"

#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

namespace {

Bounds qdigest_bounds(const QDigest::Ranks& ranks, double q, double /*confidence*/) {
    return ranks.bounds(q).as_doubles();
}

struct QDigestBinding : Binding<QDigest> {
    // A union has the greater number of bits, which is no loss.
    [[nodiscard]] bool is_coarser(const Plan<QDigest>& result,
                                  const Plan<QDigest>& side) const override {
        return result.params.compression() < side.params.compression();
    }
};

}  // namespace

SKETCHES_RANK_VERBS(qdigest, QDigestBinding, QDigest::Ranks)
SKETCHES_EXPORT(qdigest_bounds, RankVerbs<QDigest::Ranks>::quantile_bounds<qdigest_bounds>)

}  // namespace sketches::pg

#include "core/rank/tdigest.hpp"

#include "core/rank/tdigest_curve.hpp"
#include "pg/compat/tdigest_binding.hpp"
#include "pg/rank/digest_query.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {
namespace {

// The rows of approx_percentile.
struct PlainValues {
    static constexpr int arguments = 1;

    static TDigestParams params(Call /*call*/) { return default_params<TDigestParams>(); }
    static void add(Call call, TDigest& digest) { add_row<Weighting::plain>(call, digest); }
};

}  // namespace

SKETCHES_VERBS(tdigest, TDigestBinding)
SKETCHES_WEIGHTED_VERBS(tdigest, TDigestBinding)
SKETCHES_RANK_VERBS(tdigest, TDigestCurve)

SKETCHES_FUNCTION(tdigest_mean) {
    const double low_q = checked_quantile(call.arg<double>(1), "low_q");
    const double high_q = in_range("high_q", call.arg<double>(2), low_q, 1);
    const auto& curve = call.decoded<TDigestCurve>(0);
    return curve.count() > 0 ? call.result(curve.mean(low_q, high_q)) : call.null();
}

SKETCHES_EXPORT(approx_percentile_step, query_step<PlainValues, AskQuantile>)
SKETCHES_AGGREGATE_SUPPORT(approx_percentile, DigestQuery, Unite, query_final<AskQuantile>)
SKETCHES_EXPORT(approx_percentiles_step, query_step<PlainValues, AskQuantiles>)
SKETCHES_AGGREGATE_SUPPORT(approx_percentiles, DigestQuery, Unite, query_final<AskQuantiles>)

}  // namespace sketches::pg

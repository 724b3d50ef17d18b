// approx_percentile(value, q), with one q or an array.

#include "pg/rank/digest_query.hpp"

namespace sketches::pg {
namespace {

struct PlainValues {
    static constexpr int arguments = 1;

    static TDigestParams params(Call /*call*/) { return default_params<TDigestParams>(); }
    static void add(Call call, TDigest& digest) { add_row<Weighting::plain>(call, digest); }
};

}  // namespace

SKETCHES_EXPORT(approx_percentile_step, query_step<PlainValues, AskQuantile>)
SKETCHES_AGGREGATE_SUPPORT(approx_percentile, DigestQuery, Unite, query_final<AskQuantile>)
SKETCHES_EXPORT(approx_percentiles_step, query_step<PlainValues, AskQuantiles>)
SKETCHES_AGGREGATE_SUPPORT(approx_percentiles, DigestQuery, Unite, query_final<AskQuantiles>)

}  // namespace sketches::pg

#include "core/rank/tdigest.hpp"

#include "core/rank/tdigest_curve.hpp"
#include "pg/compat/tdigest_binding.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

SKETCHES_RANK_VERBS(tdigest, TDigestBinding, TDigestCurve)

SKETCHES_FUNCTION(tdigest_mean) {
    const double low_q = checked_quantile(call.arg<double>(1), "low_q");
    const double high_q = in_range("high_q", call.arg<double>(2), low_q, 1);
    const auto& curve = call.decoded<TDigestCurve>(0);
    return curve.count() > 0 ? call.result(curve.mean(low_q, high_q)) : call.null();
}

}  // namespace sketches::pg

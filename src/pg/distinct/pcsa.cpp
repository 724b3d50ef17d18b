// The binding of pcsa: the verbs of a count, and folding.

#include "core/distinct/pcsa.hpp"

#include "pg/distinct/count_verbs.hpp"

namespace sketches::pg {

SKETCHES_COUNT_VERBS(pcsa, Binding<Pcsa>)

SKETCHES_FUNCTION(pcsa_fold) {
    return call.result(call.arg<Pcsa>(0).folded(params_at<PcsaParams>(call, 1), call_memory()));
}

}  // namespace sketches::pg

// The binding of topk: the verbs of frequencies, and its estimates.

#include "core/frequency/topk.hpp"

#include "pg/frequency/frequency_verbs.hpp"

namespace sketches::pg {

namespace {

IntegerBounds frequency_of(Call call) {
    const Hashed value = hashed(call, 1);
    return call.decoded<TopK>(0).frequency(value.kind, value.hash);
}

}  // namespace

SKETCHES_FREQUENCY_VERBS(topk, TopK)

SKETCHES_FUNCTION(topk_frequency) {
    return call.result(frequency_of(call).estimate);
}

SKETCHES_FUNCTION(topk_bounds) {
    checked_confidence(call.arg<double>(2));
    return call.result(frequency_of(call).as_doubles());
}

SKETCHES_FUNCTION(topk_total) {
    return call.result(TopK::stored_total(call.view<Bytes>(0)));
}

}  // namespace sketches::pg

// The binding of quotient: the verbs of a filter that can remove values, and resizing.

#include "core/membership/quotient.hpp"

#include "pg/membership/removable_verbs.hpp"

namespace sketches::pg {

namespace {

struct QuotientBinding : FilterBinding<Quotient> {
    // Different parameters can give fingerprints of one length.
    [[nodiscard]] bool is_coarser(const Plan<Quotient>& result,
                                  const Plan<Quotient>& side) const override {
        return result.params.shape().fingerprint_bits < side.params.shape().fingerprint_bits;
    }
};

}  // namespace

SKETCHES_REMOVABLE_VERBS(quotient, QuotientBinding)

SKETCHES_FUNCTION(quotient_resize) {
    auto filter = call.arg<Quotient>(0);
    resize(filter, call.arg<int64_t>(1));
    return call.result(filter);
}

}  // namespace sketches::pg

#include "core/membership/quotient.hpp"

#include "pg/membership/removable_verbs.hpp"

namespace sketches::pg {

SKETCHES_REMOVABLE_VERBS(quotient, FilterBinding<Quotient>)

SKETCHES_FUNCTION(quotient_resize) {
    auto filter = call.arg<Quotient>(0);
    resize(filter, call.arg<int64_t>(1));
    return call.result(filter);
}

}  // namespace sketches::pg

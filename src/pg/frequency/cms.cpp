// The binding of cms: the verbs of frequencies, its estimates and the inner product.

#include "core/frequency/cms.hpp"

#include "pg/frequency/frequency_verbs.hpp"
#include "pg/values/whole_number.hpp"

namespace sketches::pg {

SKETCHES_FREQUENCY_VERBS(cms, Cms)

SKETCHES_FUNCTION(cms_frequency) {
    const Hashed value = hashed(call, 1);
    const CmsEstimator estimator = cms_estimator_named(call.arg<std::string_view>(2));
    return call.result(call.view<Cms::View>(0).frequency(value.kind, value.hash, estimator));
}

SKETCHES_FUNCTION(cms_bounds) {
    const Hashed value = hashed(call, 1);
    return call.result(call.view<Cms::View>(0).bounds(value.kind, value.hash, call.arg<double>(2)));
}

SKETCHES_FUNCTION(cms_total) {
    return call.result(call.view<Cms::View>(0).total());
}

SKETCHES_FUNCTION(cms_inner_product) {
    return make_numeric(call.view<Cms::View>(0).inner_product(call.view<Cms::View>(1)));
}

}  // namespace sketches::pg

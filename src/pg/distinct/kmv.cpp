#include "core/distinct/kmv.hpp"

#include "pg/distinct/count_verbs.hpp"

namespace sketches::pg {
namespace {

template <double (Kmv::*Measure)(const Kmv&) const>
Datum similarity(Call call) {
    return call.result((call.decoded<Kmv>(0).*Measure)(call.decoded<Kmv>(1)));
}

}  // namespace

SKETCHES_COUNT_VERBS(kmv, Binding<Kmv>)
SKETCHES_WEIGHTED_VERBS(kmv, Binding<Kmv>)
SKETCHES_INTERSECTION_VERBS(kmv, Binding<Kmv>)

SKETCHES_FUNCTION(kmv_difference) {
    Kmv sketch = call.arg<Kmv>(0);
    sketch.subtract(call.decoded<Kmv>(1));
    return call.result(sketch);
}

SKETCHES_EXPORT(kmv_jaccard, similarity<&Kmv::jaccard>)
SKETCHES_EXPORT(kmv_weighted_jaccard, similarity<&Kmv::weighted_jaccard>)
SKETCHES_EXPORT(kmv_cosine, similarity<&Kmv::cosine>)

}  // namespace sketches::pg

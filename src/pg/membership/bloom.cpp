// The binding of bloom: the verbs of a filter, and intersection.

#include "core/membership/bloom.hpp"

#include "pg/membership/filter_verbs.hpp"

namespace sketches::pg {

using BloomBinding = FilterBinding<Bloom, FilterView<BloomParams, KeptBloomBits>, BloomBits>;

SKETCHES_FILTER_VERBS(bloom, BloomBinding)
SKETCHES_INTERSECTION_VERBS(bloom, BloomBinding)

SKETCHES_FUNCTION(bloom_intersection_cardinality) {
    const auto& a = call.decoded<Bloom>(0);
    const auto& b = call.decoded<Bloom>(1);
    if (const std::optional<double> in_both = a.intersection_cardinality(b, call_memory())) {
        return call.result(*in_both);
    }
    Bloom either = a.copy(call_memory());
    either.merge(b);
    report_overfull_filter(call, either, to_datum(either), std::nullopt);
    return call.result(std::min(a.cardinality(), b.cardinality()));
}

}  // namespace sketches::pg

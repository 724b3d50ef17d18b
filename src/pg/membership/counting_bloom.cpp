// The binding of counting_bloom: the verbs of a filter that can remove values.

#include "core/membership/counting_bloom.hpp"

#include "pg/membership/removable_verbs.hpp"

namespace sketches::pg {

namespace {

using CountingBloomBinding =
    FilterBinding<CountingBloom, FilterView<CountingBloom::Params, CounterBits>,
                  CounterTable::View>;

}  // namespace

SKETCHES_REMOVABLE_VERBS(counting_bloom, CountingBloomBinding)

}  // namespace sketches::pg

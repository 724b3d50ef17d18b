#include "core/membership/counting_bloom.hpp"

#include "pg/membership/removable_verbs.hpp"

namespace sketches::pg {
namespace {

struct CountingBloomBinding : FilterBinding<CountingBloom> {
    using KeptView = FilterView<CountingBloom::Params, CounterBits>;
    using Blocks = CounterTable::View;
};

}  // namespace

SKETCHES_REMOVABLE_VERBS(counting_bloom, CountingBloomBinding)

}  // namespace sketches::pg

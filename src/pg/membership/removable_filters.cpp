// The filters that values can be removed from.

#include "core/membership/counting_bloom.hpp"
#include "core/membership/cuckoo.hpp"
#include "core/membership/quotient.hpp"
#include "pg/membership/filter_verbs.hpp"

namespace sketches::pg {
namespace {

struct CountingBloomBinding : FilterBinding<CountingBloom> {
    using KeptView = FilterView<CountingBloom::Params, CounterBits>;
    using Blocks = CounterTable::View;
};

// (filter, value)
template <Sketch F>
Datum remove_value(Call call) {
    const Hashed value = call.hashed(1);
    F filter = call.arg<F>(0);
    filter.remove(value.kind, value.hash);
    return call.result(filter);
}

}  // namespace

#define SKETCHES_REMOVABLE_VERBS(T, B) \
    SKETCHES_FILTER_VERBS(T, B)        \
    SKETCHES_EXPORT(T##_remove, remove_value<B::Type>)

SKETCHES_REMOVABLE_VERBS(counting_bloom, CountingBloomBinding)
SKETCHES_REMOVABLE_VERBS(cuckoo, FilterBinding<Cuckoo>)
SKETCHES_REMOVABLE_VERBS(quotient, FilterBinding<Quotient>)

SKETCHES_FUNCTION(quotient_resize) {
    auto filter = call.arg<Quotient>(0);
    resize(filter, call.arg<int64_t>(1));
    return call.result(filter);
}

}  // namespace sketches::pg

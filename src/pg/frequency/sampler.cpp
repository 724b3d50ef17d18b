// The binding of sampler: the common verbs, its items and its count of distinct values.

#include "core/frequency/sampler.hpp"

#include "pg/verbs/verbs.hpp"

namespace sketches::pg {

SKETCHES_VERBS(sampler, Binding<Sampler>)

SKETCHES_FUNCTION(sampler_cardinality) {
    return call.result(call.arg<Sampler>(0).cardinality());
}

SKETCHES_FUNCTION(sampler_items) {
    const auto sketch = call.arg<Sampler>(0);
    Vector<Datum> columns(call_memory());
    for (const Sampler::Kept& item : sketch.sample(call_memory()).items) {
        check_for_interrupts();
        columns.insert(columns.end(), {label_to_text(item.label), to_datum(item.count)});
    }
    return call.result_rows(columns);
}

}  // namespace sketches::pg

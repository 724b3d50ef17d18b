// The binding of count_sketch: the verbs of frequencies, its estimates and the difference.

#include "core/frequency/count_sketch.hpp"

#include "pg/frequency/frequency_verbs.hpp"

namespace sketches::pg {

SKETCHES_FREQUENCY_VERBS(count_sketch, CountSketch)

SKETCHES_FUNCTION(count_sketch_frequency) {
    const Hashed value = hashed(call, 1);
    return call.result(call.view<CountSketch::View>(0).frequency(value.kind, value.hash));
}

SKETCHES_FUNCTION(count_sketch_bounds) {
    const Hashed value = hashed(call, 1);
    const auto& sketch = call.decoded<CountSketch::Gauged>(0);
    return call.result(sketch.bounds(value.kind, value.hash, call.arg<double>(2)));
}

SKETCHES_FUNCTION(count_sketch_total) {
    return call.result(call.view<CountSketch::View>(0).total());
}

SKETCHES_FUNCTION(count_sketch_difference) {
    auto sketch = call.arg<CountSketch>(0);
    sketch.subtract(call.arg<CountSketch>(1));
    return call.result(sketch);
}

}  // namespace sketches::pg

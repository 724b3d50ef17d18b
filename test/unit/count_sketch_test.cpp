#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/frequency/count_sketch.hpp"
#include "support/contract.hpp"
#include "support/frequencies.hpp"

namespace sketches::test {

template <int Top>
struct CountSketchDescription {
    using Type = CountSketch;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = Top == 0;
    static constexpr bool is_weighted = true;

    static CountSketchParams small() { return {0.25, 0.05, Top}; }
    static CountSketchParams other() { return {0.2, 0.05, Top}; }

    static void query(Bytes bytes) {
        const Bounds bounds = CountSketch::Gauged::read(bytes, heap()).bounds(Kind(), 1, 0.95);
        EXPECT_EQ(bounds.estimate, CountSketch::View(bytes).frequency(Kind(), 1));
        EXPECT_TRUE(bounds.low <= bounds.estimate && bounds.estimate <= bounds.high);
        if (const auto sketch = CountSketch::read(bytes, heap()); sketch.params().top() > 0) {
            check_items(sketch);
        }
    }
};

SKETCHES_CONTRACT(CountSketch, CountSketchDescription<0>);

SKETCHES_CONTRACT(CountSketchWithTop, CountSketchDescription<5>);

namespace {

TEST(CountSketch, ShapeKeepsItsGuarantee) {
    const auto usual = default_params<CountSketchParams>();
    EXPECT_EQ(usual.width(), 7778);
    EXPECT_EQ(usual.depth(), 5);
    EXPECT_EQ(CountSketchParams(0.5, 1e-12).depth(), CountSketchParams::max_depth);
    for (const double delta : {0.9, 0.1, 0.01, 1e-9}) {
        EXPECT_LE(CountSketchParams(0.1, delta).noise_share(1 - delta), 0.1);
    }
    EXPECT_EQ(fault_of([] { make<CountSketch>(1e-4, 0.01); }), Fault::too_large);
}

RC_GTEST_PROP(CountSketch, ADifferenceIsASumWithNegativeWeights,
              (const WeightedRows& left_rows, const WeightedRows& right_rows)) {
    auto left = make<CountSketch>(0.25, 0.05);
    auto right = make<CountSketch>(0.25, 0.05);
    auto sum = make<CountSketch>(0.25, 0.05);
    for (const auto& [value, weight] : left_rows) {
        left.add(number, hash_word(value), weight);
        sum.add(number, hash_word(value), weight);
    }
    for (const auto& [value, weight] : right_rows) {
        right.add(number, hash_word(value), weight);
        sum.add(number, hash_word(value), -int64_t{weight});
    }
    left.subtract(right);
    RC_ASSERT(stored(left) == stored(sum));

    sum.subtract(reloaded(left));
    const Buffer nothing = stored(sum);
    for (uint64_t value = 0; value < 256; ++value) {
        RC_ASSERT(CountSketch::View(nothing).frequency(number, hash_word(value)) == 0);
    }
}

TEST(CountSketch, CountsToBothEndsOfBigint) {
    for (const uint64_t others : {0, 5000}) {
        auto sketch = make<CountSketch>();
        for (uint64_t value = 10; value < 10 + others; ++value) {
            sketch.add(number, hash_word(value), 1);
            sketch.add(number, hash_word(value), -1);
        }
        sketch.add(number, hash_word(1), INT64_MAX);
        sketch.add(number, hash_word(2), -INT64_MAX);
        const Buffer full = stored(reloaded(sketch));
        EXPECT_EQ(CountSketch::View(full).frequency(number, hash_word(1)), INT64_MAX);
        EXPECT_EQ(CountSketch::View(full).frequency(number, hash_word(2)), -INT64_MAX);
        EXPECT_EQ(fault_of([&] { reloaded(sketch).add(number, hash_word(2), -1); }),
                  Fault::overflow);
        EXPECT_EQ(fault_of([&] { sketch.add(number, 3, INT64_MIN); }), Fault::bad_parameter);
        EXPECT_EQ(fault_of([&] { sketch.merge_stored(full, heap()); }), Fault::overflow);
    }
}

}  // namespace
}  // namespace sketches::test

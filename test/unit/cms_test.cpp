#include "core/frequency/cms.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

#include "support/contract.hpp"

namespace sketches::test {

struct CmsDescription {
    using Type = Cms;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = true;
    static constexpr bool is_weighted = true;

    static CmsParams small() { return {0.02, 0.05}; }
    static CmsParams other() { return {0.01, 0.05}; }

    static void compare(Bytes a, Bytes b) {
        EXPECT_TRUE(Cms::View(a).inner_product(Cms::View(b)) ==
                    Cms::View(b).inner_product(Cms::View(a)));
    }

    static void query(Bytes bytes) {
        const Cms::View view(bytes);
        const int64_t frequency = view.frequency(Kind(), hash_word(1));
        EXPECT_LE(frequency, view.total());
        EXPECT_LE(view.frequency(Kind(), hash_word(1), CmsEstimator::mean_min), frequency);
        EXPECT_LE(view.bounds(Kind(), hash_word(1), 0.95).low, frequency);
        EXPECT_TRUE(view.inner_product(view) >= static_cast<UInt128>(view.total()));
    }
};

SKETCHES_CONTRACT(Cms, CmsDescription);

namespace {

TEST(Cms, ShapeFollowsThePublishedFormula) {
    for (const double delta : {0.9, 0.3, 0.01, 1e-6, 1e-12}) {
        const CmsParams params(0.001, delta);
        EXPECT_EQ(params.width(), 2719);
        EXPECT_EQ(params.depth(), std::ceil(std::log(1 / delta)));
        EXPECT_LE(params.depth(), CmsParams::max_depth);
    }
    EXPECT_EQ(fault_of([] { make<Cms>(1e-9, 0.01); }), Fault::too_large);
    EXPECT_EQ(fault_of([] { make<Cms>(5e-324, 0.01); }), Fault::too_large);
}

using Rows = std::vector<std::pair<uint8_t, uint32_t>>;

Buffer sketch_of(const Rows& rows, std::map<uint8_t, int64_t>& exact) {
    auto sketch = make<Cms>(0.02, 0.05);
    for (const auto& [value, weight] : rows) {
        sketch.add(number, hash_word(value), weight);
        exact[value] += weight;
    }
    return stored(sketch);
}

RC_GTEST_PROP(Cms, IsNeverTooLow, (const Rows& left_rows, const Rows& right_rows)) {
    std::map<uint8_t, int64_t> left_counts;
    std::map<uint8_t, int64_t> right_counts;
    const Buffer left = sketch_of(left_rows, left_counts);
    const Buffer right = sketch_of(right_rows, right_counts);
    const bool are_exact = Cms::read(left, heap()).expected_error() == 0 &&
                           Cms::read(right, heap()).expected_error() == 0;
    UInt128 join_size = 0;
    for (const auto& [value, count] : left_counts) {
        const int64_t estimate = Cms::View(left).frequency(number, hash_word(value));
        RC_ASSERT(estimate >= count);
        RC_ASSERT(estimate == count || !are_exact);
        join_size += static_cast<UInt128>(Int128{count} * right_counts[value]);
    }
    const UInt128 estimate = Cms::View(left).inner_product(Cms::View(right));
    const bool holds = are_exact ? estimate == join_size : estimate >= join_size;
    RC_ASSERT(holds);
}

TEST(Cms, CountsUpToTheEndOfBigint) {
    Cms sketch = with_range(make<Cms>(), 1, 2000);
    sketch.add(number, hash_word(0), INT64_MAX - 2000);
    const Buffer full = stored(reloaded(sketch));
    EXPECT_EQ(Cms::View(full).total(), INT64_MAX);
    EXPECT_GE(Cms::View(full).frequency(number, hash_word(0)), INT64_MAX - 2000);

    EXPECT_EQ(fault_of([&] { sketch.add(number, 1); }), Fault::overflow);
    EXPECT_EQ(fault_of([&] { sketch.merge_stored(full, heap()); }), Fault::overflow);
    EXPECT_EQ(fault_of([&] { sketch.add(number, 1, -1); }), Fault::bad_parameter);
    EXPECT_EQ(stored(sketch), full);
}

TEST(Cms, AWeightOfZeroAddsNothing) {
    auto sketch = make<Cms>();
    sketch.add(number, 1, 0);
    EXPECT_TRUE(sketch.empty());
}

}  // namespace
}  // namespace sketches::test

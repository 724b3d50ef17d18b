#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/rank/range_cms_ranks.hpp"
#include "support/contract.hpp"
#include "support/ranks.hpp"

namespace sketches::test {

struct RangeCmsDescription {
    using Type = RangeCms;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = true;
    static constexpr bool is_weighted = true;

    static RangeCmsParams small() { return {0.05, 0.2, 64}; }
    static RangeCmsParams other() { return {0.02, 0.2, 64}; }

    static void query(Bytes bytes) {
        const auto ranks = RangeCmsRanks::read(bytes, heap());
        check_is_a_distribution(ranks);
        const IntegerBounds bounds = ranks.bounds(501, 1203, 0.95);
        EXPECT_TRUE(0 <= bounds.low && bounds.low <= bounds.high && bounds.high <= ranks.count());
    }
};

SKETCHES_CONTRACT(RangeCms, RangeCmsDescription);

namespace {

RC_GTEST_PROP(RangeCms, IsNeverTooLowAndIgnoresOrder,
              (const IntegerRows& left, const IntegerRows& right)) {
    Exact exact;
    const auto empty = [] { return make<RangeCms>(0.1, 0.1, 64); };
    RangeCms sketch = exact.add_to(empty(), left);
    sketch.merge(reloaded(exact.add_to(empty(), right)));
    RC_ASSERT(stored(sketch) == stored(Exact().add_to(Exact().add_to(empty(), right), left)));

    const auto ranks = RangeCmsRanks::read(stored(sketch), heap());
    const auto& values = exact.sorted();
    Random random(values.size());
    int64_t last_rows = 0;
    for (const int64_t low : values) {
        const int64_t high = values[random.below(values.size())] | 1;
        const int64_t truth = std::max<int64_t>(0, exact.rows_below(high) - exact.rows_below(low));
        const int64_t estimate = range_count(ranks, low, high);
        RC_ASSERT(estimate >= truth && estimate <= ranks.count());
        RC_ASSERT(estimate == truth || (low < high && sketch.expected_error() > 0));
        RC_ASSERT(ranks.rows_below(low) >= last_rows);
        last_rows = ranks.rows_below(low);
    }
}

TEST(RangeCms, IsExactOverFewRangesWhereverTheyLie) {
    for (const int64_t first : {INT64_MIN, int64_t{-4000}, INT64_MAX - 8191}) {
        auto sketch = make<RangeCms>();
        for (int64_t i = 0; i < 8192; ++i) {
            sketch.add(number, first + i);
        }
        const auto ranks = RangeCmsRanks::read(stored(sketch), heap());
        EXPECT_EQ(ranks.bounds(first + 5, first + 8191, 0.99).low, 8186);
        EXPECT_EQ(ranks.bounds(first + 5, first + 8191, 0.99).high, 8186);
        EXPECT_EQ(ranks.quantile(0.5), first + 4095);
    }
}

}  // namespace
}  // namespace sketches::test

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>
#include <set>

#include "core/frequency/topk.hpp"
#include "support/contract.hpp"
#include "support/frequencies.hpp"

namespace sketches::test {

struct TopKDescription {
    using Type = TopK;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = false;
    static constexpr bool is_weighted = true;

    static TopKParams small() { return TopKParams(30); }
    static TopKParams other() { return TopKParams(100); }

    static void query(Bytes bytes) {
        const TopK sketch = TopK::read(bytes, heap());
        EXPECT_LE(sketch.frequency(Kind(), hash_word(1)).high, sketch.total());
        EXPECT_LE(sketch.heavy_hitters(1, heap()).size(), 1);
        check_items(sketch);
    }
};

SKETCHES_CONTRACT(TopK, TopKDescription);

namespace {

using Counts = std::map<uint64_t, int64_t>;

// Builds a summary of each part, and merges them in a random tree through their stored bytes.
TopK merged_tree(const std::vector<WeightedRows>& parts, Random& random, Counts& exact) {
    std::vector<Buffer> summaries{stored(make<TopK>())};
    for (const WeightedRows& rows : parts) {
        auto part = make<TopK>(static_cast<int32_t>(3 + random.below(20)));
        for (const auto& [value, weight] : rows) {
            // Mostly light rows, which tie, and a few heavy ones.
            const int64_t rows_meant = value % 32 == 0 ? 1 + weight : 1;
            add_labeled(part, value, rows_meant);
            exact[value] += rows_meant;
        }
        summaries.push_back(stored(part));
    }
    while (summaries.size() > 1) {
        TopK merged = TopK::read(summaries.back(), heap());
        summaries.pop_back();
        Buffer& other = summaries[random.below(summaries.size())];
        merged.merge_stored(other, heap());
        other = stored(merged);
    }
    return TopK::read(summaries.front(), heap());
}

RC_GTEST_PROP(TopK, KeepsEveryPromiseThroughAnyTreeOfMerges,
              (const std::vector<WeightedRows>& parts, uint16_t seed)) {
    Random random(seed);
    Counts exact;
    const TopK sketch = merged_tree(parts, random, exact);
    const auto capacity = static_cast<int64_t>(sketch.params().capacity());
    const double fraction = 1.0 / static_cast<double>(capacity);

    std::set<uint64_t> heavy;
    for (const FrequentItem& item : sketch.heavy_hitters(fraction, heap())) {
        heavy.insert(value_of(item));
        RC_ASSERT(!item.is_guaranteed || exact[value_of(item)] * capacity >= sketch.total());
    }
    for (uint64_t value = 0; value < 256; ++value) {
        const IntegerBounds bounds = sketch.frequency(number, hash_word(value));
        RC_ASSERT(bounds.low <= exact[value] && exact[value] <= bounds.high);
        RC_ASSERT(bounds.high - bounds.low <= sketch.total() / (capacity + 1));
        RC_ASSERT(heavy.contains(value) || exact[value] == 0 ||
                  exact[value] * capacity < sketch.total());
    }
    for (const FrequentItem& item : sketch.top(3, heap())) {
        const int64_t count = exact[value_of(item)];
        const auto ahead =
            std::ranges::count_if(exact, [&](const auto& other) { return other.second > count; });
        RC_ASSERT(!item.is_guaranteed || ahead < 3);
    }
}

TEST(TopK, IsExactWhileTheValuesFit) {
    const TopK full = reloaded(with_range(make<TopK>(100), 0, 100));
    EXPECT_EQ(full.form(), Form::sparse);
    EXPECT_EQ(full.frequency(number, hash_word(99)).low, 1);
    EXPECT_EQ(full.frequency(number, hash_word(100)).high, 0);

    const TopK over = reloaded(with_range(make<TopK>(100), 0, 101));
    EXPECT_EQ(over.top(INT32_MAX, heap()).size(), 100);
    EXPECT_EQ(over.frequency(number, hash_word(101)).high, 1);
    EXPECT_EQ(fault_of([&] { std::ignore = over.heavy_hitters(0.005, heap()); }),
              Fault::bad_parameter);
}

TEST(TopK, OneCounterFindsABareMajority) {
    for (const uint64_t start : {0, 500, 1000}) {
        auto sketch = with_range(make<TopK>(1), 1, start);
        for (int i = 0; i < 1001; ++i) {
            add_labeled(sketch, 0);
        }
        sketch = with_range(std::move(sketch), 1 + start, 1000 - start);
        EXPECT_EQ(as_text(sketch.top(1, heap()).front().label), "0");
    }
}

}  // namespace
}  // namespace sketches::test

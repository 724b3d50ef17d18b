// topk, count_sketch, and the candidate lists.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>
#include <set>

#include "core/frequency/cms.hpp"
#include "core/frequency/count_sketch.hpp"
#include "core/frequency/topk.hpp"
#include "support/contract.hpp"
#include "support/frequencies.hpp"

namespace sketches::test {

template <class S>
void check_items(const S& sketch) {
    int64_t last = INT64_MAX;
    for (const FrequentItem& item : sketch.top(INT32_MAX, heap())) {
        EXPECT_TRUE(item.count.low <= item.count.estimate &&
                    item.count.estimate <= item.count.high);
        EXPECT_LE(std::abs(item.count.estimate), last);
        last = std::abs(item.count.estimate);
    }
}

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

SKETCHES_CONTRACT(TopK, TopKDescription);
SKETCHES_CONTRACT(CountSketch, CountSketchDescription<0>);
SKETCHES_CONTRACT(CountSketchWithTop, CountSketchDescription<5>);

namespace {

using WeightedRows = std::vector<std::pair<uint8_t, uint16_t>>;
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

TEST(Candidates, MakeRoomWhenTheirRowsAreTakenAway) {
    auto sketch = make<CountSketch>(0.03, 0.01, 2);
    for (const int64_t weight : {1000, -1000}) {
        for (uint64_t value = 0; value < 10; ++value) {
            add_labeled(sketch, value, weight);
        }
    }
    add_labeled(sketch, 77, 5);
    const CountSketch read = reloaded(sketch);
    const auto items = read.top(2, heap());
    ASSERT_EQ(items.size(), 1);
    EXPECT_EQ(value_of(items[0]), 77);
}

TEST(Candidates, AreNotGuaranteedWhenAGreaterOneWasMissed) {
    auto left = make<Cms>(0.001, 0.01, 1);
    auto right = make<Cms>(0.001, 0.01, 1);
    add_labeled(left, 1, 4);
    add_labeled(left, 3, 3);
    add_labeled(right, 2, 5);
    add_labeled(right, 3, 3);
    EXPECT_TRUE(reloaded(left).top(1, heap()).front().is_guaranteed);
    Cms both = reloaded(left);
    both.merge(reloaded(right));
    const FrequentItem first = both.top(1, heap()).front();
    EXPECT_EQ(value_of(first), 2);
    EXPECT_FALSE(first.is_guaranteed);
}

}  // namespace
}  // namespace sketches::test

// pcsa, kmv and linear_counter.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

#include "core/distinct/kmv.hpp"
#include "core/distinct/linear_counter.hpp"
#include "core/distinct/pcsa.hpp"
#include "support/contract.hpp"

namespace sketches::test {

template <Sketch S, bool Folds>
struct CountDescription {
    using Type = S;
    static constexpr bool folds = Folds;
    static constexpr bool is_order_independent = true;

    static void query(Bytes bytes) {
        const S sketch = S::read(bytes, heap());
        const Bounds bounds = sketch.bounds(0.95);
        EXPECT_EQ(bounds.estimate, sketch.cardinality());
        EXPECT_TRUE(0 <= bounds.low && bounds.low <= bounds.estimate &&
                    bounds.estimate <= bounds.high);
        EXPECT_TRUE(std::isfinite(sketch.expected_error()));
    }
};

struct PcsaDescription : CountDescription<Pcsa, true> {
    static PcsaParams small() { return PcsaParams(8); }
    static PcsaParams other() { return PcsaParams(11); }

    static void reshape(Pcsa& sketch) { sketch = sketch.folded(PcsaParams(5), heap()); }
};

struct KmvDescription : CountDescription<Kmv, true> {
    static constexpr bool is_weighted = true;

    static KmvParams small() { return KmvParams(50); }
    static KmvParams other() { return KmvParams(400); }

    static void compare(Bytes a_bytes, Bytes b_bytes) {
        const Kmv a = Kmv::read(a_bytes, heap());
        const Kmv b = Kmv::read(b_bytes, heap());
        EXPECT_LE(a.jaccard(b), 1);
        EXPECT_LE(a.weighted_jaccard(b), 1);
        EXPECT_LE(a.cosine(b), 1);
    }
};

struct LinearCounterDescription : CountDescription<LinearCounter, false> {
    static LinearCounterParams small() { return {1000, 0.02}; }
    static LinearCounterParams other() { return {5000, 0.02}; }
};

SKETCHES_CONTRACT(Pcsa, PcsaDescription);
SKETCHES_CONTRACT(Kmv, KmvDescription);
SKETCHES_CONTRACT(LinearCounter, LinearCounterDescription);

namespace {

RC_GTEST_PROP(Pcsa, FoldsToWhatACoarserOneWouldHold, ()) {
    const int fine = *rc::gen::inRange(4, 17);
    const int coarse = *rc::gen::inRange(4, fine + 1);
    const uint64_t count = *rc::gen::inRange<uint64_t>(0, 40) << *rc::gen::inRange(0, 13);
    const Pcsa sketch = with_range(make<Pcsa>(fine), 0, count);
    RC_ASSERT(stored(reloaded(sketch).folded(PcsaParams(coarse), heap())) ==
              stored(with_range(make<Pcsa>(coarse), 0, count)));
}

// Real values never give a column every possible fill, nor put its bits in long runs.
TEST(Pcsa, CodesAnyColumn) {
    Random random(1);
    for (const int log2m : {4, 5, 6, 7, 11, 16}) {
        const uint64_t rows = uint64_t{1} << log2m;
        for (const bool in_runs : {false, true}) {
            Pcsa sketch = make<Pcsa>(log2m);
            for (size_t column = 0; column < PcsaParams::max_columns; ++column) {
                const uint64_t rare = random.below(rows >> random.below(log2m));
                const uint64_t fill = column % 2 == 0 ? rare : rows - rare;
                for (uint64_t row = 0; row < rows; ++row) {
                    if ((in_runs ? (row + column) % rows : random.below(rows)) < fill) {
                        sketch.add(number, uint64_t{1} << (63 - column) | row);
                    }
                }
            }
            EXPECT_EQ(stored(reloaded(sketch)), stored(sketch)) << log2m;
            EXPECT_EQ(reloaded(sketch).cardinality(), sketch.cardinality());
        }
    }
}

TEST(Pcsa, AFullMatrixCountsInfinity) {
    Pcsa sketch = make<Pcsa>(4);
    for (uint64_t cell = 0; cell < 16 * PcsaParams::max_columns; ++cell) {
        sketch.add(number, uint64_t{1} << (63 - cell / 16) | cell % 16);
    }
    EXPECT_EQ(reloaded(sketch).cardinality(), INFINITY);
    PcsaDescription::query(stored(sketch));
}

using Counts = std::map<uint64_t, int64_t>;

Kmv counted(const Counts& counts, int k) {
    Kmv sketch = make<Kmv>(k);
    for (const auto& [value, count] : counts) {
        sketch.add(number, hash_word(value), count);
    }
    return sketch;
}

Counts any_counts() {
    return *rc::gen::container<Counts>(rc::gen::inRange<uint64_t>(0, 150),
                                       rc::gen::inRange<int64_t>(1, 1000));
}

RC_GTEST_PROP(Kmv, AlgebraIsExactBelowK, ()) {
    const Counts a = any_counts();
    const Counts b = any_counts();
    Counts both;
    Counts only_a;
    for (const auto& [value, count] : a) {
        if (b.contains(value)) {
            both[value] = std::min(count, b.at(value));
        } else {
            only_a[value] = count;
        }
    }
    Kmv intersection = counted(a, 150);
    intersection.intersect(reloaded(counted(b, 150)));
    RC_ASSERT(stored(intersection) == stored(counted(both, 150)));
    Kmv difference = reloaded(counted(a, 150));
    difference.subtract(counted(b, 150));
    RC_ASSERT(stored(difference) == stored(counted(only_a, 150)));
    RC_ASSERT(difference.bounds(0.99).high == static_cast<double>(only_a.size()));
}

RC_GTEST_PROP(Kmv, CountsAddUpInAnySplitAndAtTheLesserK, ()) {
    const Counts a = any_counts();
    const Counts b = any_counts();
    const int k = *rc::gen::inRange(2, 40);
    RC_PRE(!a.empty() && !b.empty());
    Counts all = a;
    for (const auto& [value, count] : b) {
        all[value] += count;
    }
    Kmv merged = counted(a, 40);
    merged.merge_stored(stored(counted(b, k)), heap());
    RC_ASSERT(stored(merged) == stored(counted(all, k)));
}

TEST(Kmv, CountedWithPlainIsPlain) {
    const Kmv plain = with_range(make<Kmv>(), 0, 2);
    Kmv left = counted({{0, 5}, {2, 7}}, 4096);
    Kmv right = plain.copy(heap());
    right.merge(left);
    left.merge(plain);
    EXPECT_EQ(stored(left), stored(with_range(make<Kmv>(), 0, 3)));
    EXPECT_EQ(stored(right), stored(left));
    EXPECT_EQ(fault_of([&] { std::ignore = left.cosine(left); }), Fault::bad_parameter);
}

TEST(Kmv, AnEmptySampleIsNotAnEmptySet) {
    Kmv none = with_range(make<Kmv>(16), 0, 10000);
    none.intersect(with_range(make<Kmv>(16), 10000, 10000));
    const Bounds bounds = reloaded(none).copy(heap()).bounds(0.95);
    EXPECT_EQ(bounds.estimate, 0);
    EXPECT_GT(bounds.high, 1000);
    none.intersect(make<Kmv>(16));
    EXPECT_TRUE(none.empty());
}

TEST(Kmv, DamagedCountsAreRefusedOrHarmless) {
    const Buffer original = stored(counted({{1, 1}, {2, 300}, {3, INT64_MAX}, {4, 2}}, 16));
    int refused = 0;
    for (size_t bit = 0; bit < original.size() * 8; ++bit) {
        Buffer bytes = original;
        bytes[bit / 8] ^= static_cast<uint8_t>(1 << bit % 8);
        const auto fault = fault_of([&] { EXPECT_EQ(stored(Kmv::read(bytes, heap())), bytes); });
        EXPECT_TRUE(!fault || fault == Fault::damaged);
        refused += fault ? 1 : 0;
    }
    EXPECT_GT(refused, 0);
}

// With no success in n trials the upper bound solves (1 - p)^n = 0.025, and with one the lower
// solves 1 - (1 - p)^n = 0.025. For rare successes the bounds are Garwood's for a Poisson mean.
TEST(PopulationBounds, AgreeWithClosedForms) {
    EXPECT_EQ(population_bounds(0, 0.001, 0.95).high, std::ceil(std::log(0.025) / std::log(0.999)));
    EXPECT_EQ(population_bounds(1, 0.001, 0.95).low, std::floor(std::log(0.975) / std::log(0.999)));
    EXPECT_NEAR(population_bounds(10, 1e-15, 0.95).low * 1e-15, 4.7954, 1e-4);
    EXPECT_NEAR(population_bounds(10, 1e-15, 0.95).high * 1e-15, 18.3904, 1e-4);
}

TEST(LinearCounter, SizesAgreeWithWhangsTable) {
    EXPECT_EQ(LinearCounterParams(1000000, 0.01).bits(), 154171);
    EXPECT_EQ(LinearCounterParams(100000, 0.01).bits(), 26729);
}

TEST(LinearCounter, AFullBitmapCountsInfinity) {
    const Bounds bounds = with_range(make<LinearCounter>(100, 0.1), 0, 10000).bounds(0.95);
    EXPECT_EQ(bounds.estimate, INFINITY);
    EXPECT_TRUE(bounds.low > 100 && bounds.low < 10000);
}

}  // namespace
}  // namespace sketches::test

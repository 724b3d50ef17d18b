#include "core/distinct/hll.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "support/contract.hpp"

namespace sketches::test {

struct HllDescription {
    using Type = Hll;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = true;

    static HllParams small() { return HllParams(8); }
    static HllParams other() { return HllParams(12); }

    static void reshape(Hll& sketch) { sketch = sketch.folded(HllParams(5), heap()); }

    static void compare(Bytes a, Bytes b) {
        EXPECT_LE(Hll::read(a, heap()).overlap(Hll::read(b, heap()), heap()).jaccard(), 1);
    }

    static void query(Bytes bytes) {
        const Hll sketch = Hll::read(bytes, heap());
        const Bounds bounds = sketch.bounds(0.95);
        EXPECT_TRUE(bounds.low <= bounds.estimate && bounds.estimate <= bounds.high);
        EXPECT_GE(sketch.cardinality(HllEstimator::classic), 0);
        EXPECT_GE(sketch.cardinality(HllEstimator::loglog), 0);
        EXPECT_EQ(sketch.overlap(sketch, heap()).jaccard(), sketch.empty() ? 0 : 1);
    }
};

SKETCHES_CONTRACT(Hll, HllDescription);

namespace {

TEST(Hll, CountsSmallSetsExactlyInLittleRoom) {
    for (uint64_t n = 0; n <= 300; ++n) {
        const Hll sketch = reloaded(with_range(make<Hll>(), trial_start(n), n));
        EXPECT_EQ(sketch.cardinality(), n);
        EXPECT_EQ(sketch.bounds(0.95).high, n);
        EXPECT_LE(stored(sketch).size(), n <= 50 ? 10 + 4 * n : 1000);
    }
}

// Hashes with long runs of zeros take the paths that real data almost never does: replaced tails,
// the greatest rank, and registers listed apart.
RC_GTEST_PROP(Hll, FoldingEqualsBuildingSmaller, ()) {
    Random random(*rc::gen::arbitrary<uint16_t>());
    const int fine_log2m = *rc::gen::inRange(4, 19);
    const int coarse_log2m = *rc::gen::inRange(4, fine_log2m + 1);
    auto fine = make<Hll>(fine_log2m);
    auto coarse = make<Hll>(coarse_log2m);
    for (auto left = *rc::gen::inRange(1, 3000); left > 0; --left) {
        const uint64_t zeros = (~uint64_t{0} << random.below(64)) >> random.below(20);
        const uint64_t hash = random.bits() & (random.below(8) == 0 ? ~zeros : ~uint64_t{0});
        fine.add(number, hash);
        coarse.add(number, hash);
    }
    RC_ASSERT(stored(reloaded(fine).folded(coarse.params(), heap())) == stored(coarse));
    RC_ASSERT(stored(reloaded(coarse)) == stored(coarse));
}

TEST(Hll, CannotUnfold) {
    EXPECT_EQ(fault_of([] { return make<Hll>(10).folded(HllParams(11), heap()); }),
              Fault::bad_parameter);
}

TEST(Hll, FullRegistersGiveAFiniteCount) {
    auto sketch = make<Hll>(4);
    for (uint64_t index = 0; index < 16; ++index) {
        sketch.add(number, index << 60);
    }
    EXPECT_EQ(reloaded(sketch).cardinality(), 0x1p64);
}

TEST(Hll, SmallSetsOverlapExactly) {
    const HllOverlap overlap =
        with_range(make<Hll>(), 0, 300).overlap(with_range(make<Hll>(14), 200, 300), heap());
    EXPECT_EQ(overlap.in_both, 100);
    EXPECT_EQ(overlap.in_either, 500);
}

TEST(HllEstimator, OlderEstimatorsFollowTheirFormulas) {
    RankCounts counts{};
    counts[3] = 512;
    counts[5] = 512;
    const double m = 1024;
    EXPECT_DOUBLE_EQ(estimate_cardinality(counts, 55, HllEstimator::classic),
                     0.7213 / (1 + 1.079 / m) * m * m / (512 / 8.0 + 512 / 32.0));
    // Durand and Flajolet give the constant as 0.39701 for large m.
    EXPECT_NEAR(estimate_cardinality(counts, 55, HllEstimator::loglog) / (m * 16), 0.39701, 0.0005);

    counts = {1000, 24};
    EXPECT_DOUBLE_EQ(estimate_cardinality(counts, 55, HllEstimator::classic),
                     m * std::log(m / 1000));
}

TEST(HllEstimator, RegistersGiveWhatTheirCountsDo) {
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        const auto log2m = static_cast<int>(4 + random.below(13));
        const int max_rank = 65 - log2m;
        const uint64_t least = random.below(2) * random.below(max_rank);
        const uint64_t spread = 1 + random.below(max_rank + 1 - least);
        Buffer registers(size_t{1} << log2m);
        RankCounts counts{};
        for (uint8_t& rank : registers) {
            rank = static_cast<uint8_t>(least + random.below(1 + random.below(spread)));
            ++counts[rank];
        }
        const auto estimate = [&] {
            return estimate_cardinality(registers, max_rank, HllEstimator::improved);
        };
        ASSERT_EQ(count_ranks(registers), counts);
        ASSERT_EQ(estimate(), estimate_cardinality(counts, max_rank, HllEstimator::improved));
        ASSERT_EQ(estimate(), portably(estimate));
    }
}

}  // namespace
}  // namespace sketches::test

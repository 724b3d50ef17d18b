#include "core/similarity/simhash.hpp"

#include "support/signatures.hpp"

namespace sketches::test {
namespace {

SimHashBuilder with_features(uint64_t first, uint64_t end) {
    SimHashBuilder builder;
    for (uint64_t feature = first; feature < end; ++feature) {
        builder.add(hash_word(feature), static_cast<double>(feature % 7) - 3);
    }
    return builder;
}

TEST(SimHash, WholeWeightsGiveTheSameSumsInAnySplit) {
    SimHashBuilder merged = with_features(400, 1000);
    merged.merge(reloaded(with_features(0, 400)));
    EXPECT_EQ(stored(merged), stored(with_features(0, 1000)));
}

TEST(SimHash, VectorAndPortablePathsAgree) {
    const auto work = [] {
        Random random(1);
        SimHashBuilder builder;
        for (int i = 0; i < 1000; ++i) {
            builder.add(random.bits(), random.normal());
        }
        return stored(builder);
    };
    EXPECT_EQ(portably(work), work());
}

TEST(SimHash, ASearchByBlocksFindsTheNearAndNotTheFar) {
    Random random(1);
    for (int blocks = 1; blocks <= 64; ++blocks) {
        const SimHash sought(random.bits());
        uint64_t bits = sought.bits();
        for (int step = 0; step < 200; ++step, bits ^= uint64_t{1} << random.below(64)) {
            const BandSearch search(sought.keys(blocks, heap()), sought.distance(SimHash(bits)));
            ASSERT_TRUE(finds(search, SimHash(bits).keys(blocks, heap())));
        }
        // Every bit is in some block.
        for (int bit = 0; bit < 64; ++bit) {
            const SimHash other(sought.bits() ^ uint64_t{1} << bit);
            ASSERT_FALSE(finds({sought.keys(blocks, heap()), 0}, other.keys(blocks, heap())));
        }
    }
}

TEST(SimHash, ChanceIsBinomial) {
    EXPECT_DOUBLE_EQ(SimHash::chance_within(3), (1 + 64 + 2016 + 41664) * 0x1p-64);
    EXPECT_NEAR(SimHash::chance_within(31) + SimHash::chance_within(32), 1, 1e-12);
}

}  // namespace
}  // namespace sketches::test

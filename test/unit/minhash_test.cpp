#include "core/similarity/minhash_view.hpp"

#include "support/contract.hpp"
#include "support/signatures.hpp"

namespace sketches::test {

struct MinHashDescription {
    using Type = MinHash;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = true;

    static MinHashParams small() { return MinHashParams(50); }
    static MinHashParams other() { return MinHashParams(128); }

    static void reshape(MinHash& signature) { signature.truncate(3); }

    static void compare(Bytes a_bytes, Bytes b_bytes) {
        const MinHash::View a(a_bytes);
        const MinHash::View b(b_bytes);
        EXPECT_EQ(a.similar(b, 0.5), b.jaccard(a) >= 0.5);
        EXPECT_LE(a.containment(b), 1);
    }

    static void query(Bytes bytes) {
        const MinHash::View view(bytes);
        const double likeness = MinHash::read(bytes, heap()).empty() ? 0 : 1;
        EXPECT_EQ(view.jaccard(view), likeness);
        EXPECT_EQ(view.bounds(view, 0.95).high, likeness);
        EXPECT_EQ(view.keys(1, heap()).bands.size(), likeness);
        if (!MinHash::read(bytes, heap()).is_truncated()) {
            EXPECT_EQ(view.containment(view), likeness);
            EXPECT_GE(view.cardinality(), likeness);
        }
    }
};

SKETCHES_CONTRACT(MinHash, MinHashDescription);

namespace {

// A signature of one value runs every level, so a union of those takes no short cut.
TEST(MinHash, ShortCutsChangeNoMark) {
    for (const int size : {1, 2, 7, 128}) {
        auto one_by_one = make<MinHash>(size);
        for (uint64_t n = 1; n <= 1000; ++n) {
            one_by_one.merge(reloaded(with_range(make<MinHash>(size), n, 1)));
            ASSERT_EQ(stored(with_range(make<MinHash>(size), 1, n)), stored(one_by_one)) << n;
        }
    }
}

TEST(MinHash, WorksAtItsLargestSize) {
    const Buffer one = stored(reloaded(with_range(make<MinHash>(16384), 0, 1)));
    EXPECT_NEAR(MinHash::View(one).cardinality(), 1, 0.01);
}

TEST(MinHash, ASubsetIsWhollyContained) {
    const Buffer part = stored(with_range(make<MinHash>(), 0, 200));
    const Buffer whole = stored(with_range(make<MinHash>(), 0, 1000));
    const Buffer apart = stored(with_range(make<MinHash>(), 5000, 1000));
    EXPECT_EQ(MinHash::View(part).containment(MinHash::View(whole)), 1);
    EXPECT_EQ(MinHash::View(part).containment(MinHash::View(apart)), 0);
    EXPECT_EQ(MinHash::View(whole).jaccard(MinHash::View(apart)), 0);
}

// The planes against the marks themselves, at sizes that end inside a byte and a word.
TEST(MinHash, TruncatedSignaturesCompareAsTheirLowBits) {
    for (const int size : {1, 7, 64, 100, 128, 333}) {
        const Buffer whole = stored(with_range(make<MinHash>(size), 0, 500));
        for (int bits = 1; bits <= 16; ++bits) {
            const Buffer a = truncated(with_range(make<MinHash>(size), 0, 500), bits);
            const Buffer b = truncated(with_range(make<MinHash>(size), 200, 500), bits);
            const double by_slot = MinHash::View(whole).jaccard(MinHash::View(b));
            EXPECT_EQ(stored(MinHash::read(a, heap())), a);
            EXPECT_EQ(MinHash::View(a).jaccard(MinHash::View(b)), by_slot);
            EXPECT_EQ(portably([&] { return MinHash::View(a).jaccard(MinHash::View(b)); }),
                      by_slot);
        }
    }
}

TEST(MinHash, ASearchByBandsMissesNothingSimilar) {
    Random random(1);
    int similar_pairs = 0;
    for (int trial = 0; trial < 5000; ++trial) {
        const auto size = static_cast<int>(1 + random.below(150));
        const auto bands = static_cast<int>(1 + random.below(size));
        const auto bits = static_cast<int>(1 + random.below(32));
        const auto signature = [&](uint64_t first) {
            auto whole = with_range(make<MinHash>(size), first, 100);
            return bits <= 16 ? truncated(std::move(whole), bits) : stored(whole);
        };
        const Buffer a_bytes = signature(0);
        const Buffer b_bytes = signature(random.below(40));
        const MinHash::View a(a_bytes);
        const MinHash::View b(b_bytes);
        // The hardest threshold is the one that the pair just meets.
        const double threshold = std::max(0.0, a.jaccard(b));
        if (a.similar(b, threshold)) {
            ++similar_pairs;
            ASSERT_TRUE(finds(BandSearch(a.keys(bands, heap()), a.most_differing(threshold)),
                              b.keys(bands, heap())));
        }
    }
    EXPECT_GT(similar_pairs, 4000);
}

}  // namespace
}  // namespace sketches::test

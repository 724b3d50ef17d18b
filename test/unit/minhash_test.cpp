#include "core/similarity/minhash.hpp"

#include "support/contract.hpp"

namespace sketches::test {

struct MinHashDescription {
    using Type = MinHash;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = true;

    static MinHashParams small() { return MinHashParams(50); }
    static MinHashParams other() { return MinHashParams(128); }

    static void query(Bytes bytes) {
        const MinHash::View view(bytes);
        const double likeness = MinHash::read(bytes, heap()).empty() ? 0 : 1;
        EXPECT_EQ(view.jaccard(view), likeness);
        EXPECT_EQ(view.containment(view), likeness);
        EXPECT_EQ(view.bounds(view, 0.95).high, likeness);
        EXPECT_GE(view.cardinality(), likeness);
    }
};

INSTANTIATE_TYPED_TEST_SUITE_P(MinHash, Contract, MinHashDescription);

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

}  // namespace
}  // namespace sketches::test

#include "core/similarity/minhash.hpp"

#include "support/sketches.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

struct Sets {
    uint64_t only_a;
    uint64_t shared;
    uint64_t only_b;
};

class MinHashAccuracy : public testing::TestWithParam<Sets> {};

TEST_P(MinHashAccuracy, IsUnbiasedWithNoMoreThanTheClassicVariance) {
    constexpr int trials = 2000;
    constexpr double size = 128;
    const auto [only_a, shared, only_b] = GetParam();
    const auto a_size = static_cast<double>(only_a + shared);
    const double jaccard = static_cast<double>(shared) / (a_size + static_cast<double>(only_b));
    const double containment = static_cast<double>(shared) / a_size;

    Moments jaccard_error;
    Moments containment_error;
    Moments cardinality_error;
    int uncovered = 0;
    for (int trial = 0; trial < trials; ++trial) {
        const uint64_t start = trial_start(trial);
        const Buffer a_bytes = stored(with_range(make<MinHash>(), start, only_a + shared));
        const Buffer b_bytes = stored(with_range(make<MinHash>(), start + only_a, shared + only_b));
        const MinHash::View a(a_bytes);
        const MinHash::View b(b_bytes);
        const Bounds bounds = a.bounds(b, 0.95);
        jaccard_error.add(bounds.estimate - jaccard);
        containment_error.add(a.containment(b) - containment);
        cardinality_error.add(a.cardinality() / a_size - 1);
        uncovered += bounds.low <= jaccard && jaccard <= bounds.high ? 0 : 1;
    }

    const double variance = jaccard * (1 - jaccard) / size;
    report("variance over J(1-J)/size", jaccard_error.mean_square() / variance);
    EXPECT_NEAR(jaccard_error.mean(), 0, jaccard_error.mean_tolerance(std::sqrt(variance)));
    EXPECT_LE(jaccard_error.mean_square(), variance * (1 + jaccard_error.square_tolerance()));
    EXPECT_LE(uncovered, most_events(trials, 0.05));

    const double slots_of_a = size * jaccard / containment;
    EXPECT_NEAR(containment_error.mean(), 0,
                containment_error.mean_tolerance(0.5 / std::sqrt(slots_of_a)));
    EXPECT_LE(cardinality_error.mean_square(),
              (1 + cardinality_error.square_tolerance()) / (size - 2));
}

INSTANTIATE_TEST_SUITE_P(, MinHashAccuracy,
                         testing::Values(Sets{0, 1, 1}, Sets{1, 1, 1}, Sets{1, 8, 1},
                                         Sets{30, 5, 15}, Sets{100, 300, 100},
                                         Sets{1000, 18000, 1000}, Sets{9000, 2000, 9000}));

}  // namespace
}  // namespace sketches::test

#include "core/membership/bloom.hpp"

#include <numbers>

#include "support/sketches.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

void expect_rate_at_capacity(int64_t capacity, double fp_rate) {
    const Buffer bytes = stored(with_range(make<Bloom>(capacity, fp_rate), 0, capacity));
    const Bloom::View view(bytes);

    const double probes = std::max(1e6, 30 / fp_rate);
    double hits = 0;
    for (uint64_t i = 0; i < static_cast<uint64_t>(probes); ++i) {
        hits += view.contains(number, hash_word(trial_start(1) + i)) ? 1 : 0;
    }
    report("measured rate over the one asked", hits / probes / fp_rate);
    // fp_rate() is computed from the bits, and the probes confirm it.
    EXPECT_LE(view.fp_rate(), fp_rate);
    EXPECT_LE(hits, most_events(probes, view.fp_rate()));
    EXPECT_LE(probes - hits, most_events(probes, 1 - view.fp_rate()));

    const auto n = static_cast<double>(capacity);
    EXPECT_NEAR(view.cardinality(), n, sigmas * std::sqrt(n));
}

class BloomAccuracy : public testing::TestWithParam<std::tuple<int64_t, double>> {};

TEST_P(BloomAccuracy, KeepsTheRateAtCapacity) {
    std::apply(expect_rate_at_capacity, GetParam());
}

INSTANTIATE_TEST_SUITE_P(, BloomAccuracy,
                         testing::Combine(testing::Values(3, 40, 1000, 100000),
                                          testing::Values(0.1, 0.01, 1e-4, 1e-6)));

TEST(BloomSlow, KeepsTheRateAtTenMillion) {
    for (const double fp_rate : {0.1, 0.01, 1e-4, 1e-6}) {
        expect_rate_at_capacity(10000000, fp_rate);
    }
}

// Small filters vary the most. Three deviations of room leave about one in a hundred over the rate,
// as the rates are skewed.
TEST(BloomSizing, NearlyEverySmallFilterKeepsTheRate) {
    constexpr int trials = 500;
    for (const int capacity : {10, 30, 50, 100, 300, 1000, 3000}) {
        for (const double fp_rate : {0.5, 0.1, 0.01, 1e-4, 1e-6}) {
            int over = 0;
            for (int trial = 0; trial < trials; ++trial) {
                const Bloom filter =
                    with_range(make<Bloom>(capacity, fp_rate), trial_start(trial), capacity);
                over += filter.expected_error() > fp_rate ? 1 : 0;
            }
            EXPECT_LE(over, most_events(trials, 0.01)) << capacity << " at " << fp_rate;
        }
    }
}

TEST(BloomSizing, StaysNearTheClassicSize) {
    for (const auto& [fp_rate, limit] : {std::pair(0.01, 1.10), std::pair(1e-4, 1.25)}) {
        for (const int capacity : {10000, 100000, 1000000}) {
            const double classic_bits =
                capacity * -std::log(fp_rate) / (std::numbers::ln2 * std::numbers::ln2);
            const Buffer bytes = stored(with_range(make<Bloom>(capacity, fp_rate), 0, capacity));
            const double ratio = static_cast<double>(bytes.size()) * 8 / classic_bits;
            report(concat("size over classic for ", capacity, " at ", fp_rate), ratio);
            EXPECT_LE(ratio, limit);
        }
    }
}

}  // namespace
}  // namespace sketches::test

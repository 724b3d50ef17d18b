// counting_bloom, cuckoo and quotient.

#include "core/membership/counting_bloom.hpp"
#include "core/membership/cuckoo.hpp"
#include "core/membership/quotient.hpp"
#include "support/sketches.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

template <Sketch F>
double bits_a_value(int64_t capacity, double fp_rate) {
    // With the length word that PostgreSQL adds.
    const size_t bytes = stored(with_range(make<F>(capacity, fp_rate), 0, capacity)).size() + 4;
    return static_cast<double>(bytes) * 8 / static_cast<double>(capacity);
}

template <class F>
class RemovableAccuracy : public testing::Test {};

using Filters = testing::Types<CountingBloom, Cuckoo, Quotient>;
TYPED_TEST_SUITE(RemovableAccuracy, Filters);

TYPED_TEST(RemovableAccuracy, KeepsTheRateAtCapacity) {
    double worst = 0;
    for (const int capacity : {3, 1000, 100000, 1000000}) {
        for (const double fp_rate : {0.3, 0.01, 0.002, 1e-4}) {
            SCOPED_TRACE(concat(capacity, " at ", fp_rate));
            const Buffer bytes =
                stored(with_range(make<TypeParam>(capacity, fp_rate), 0, capacity));
            const typename TypeParam::View view(bytes);
            const auto hits_among = [&](uint64_t first, uint64_t count) {
                double hits = 0;
                for (uint64_t value = first; value < first + count; ++value) {
                    hits += view.contains(number, hash_word(value)) ? 1 : 0;
                }
                return hits;
            };
            EXPECT_EQ(hits_among(0, capacity), capacity);

            // fp_rate() is computed from the content, and the probes confirm it.
            constexpr uint64_t probes = 500000;
            const double hits = hits_among(trial_start(1), probes);
            EXPECT_LE(view.fp_rate(), fp_rate);
            EXPECT_LE(hits, most_events(probes, view.fp_rate()));
            EXPECT_LE(probes - hits, most_events(probes, 1 - view.fp_rate()));
            EXPECT_NEAR(view.cardinality(), capacity, sigmas * std::sqrt(capacity));
            worst = std::max(worst, view.fp_rate() / fp_rate);
        }
    }
    report("worst rate over the one asked", worst);
    for (const double fp_rate : {0.01, 0.002, 1e-4}) {
        report(concat("bits a value at ", fp_rate), bits_a_value<TypeParam>(100000, fp_rate));
    }
}

// The shortest fingerprints give the fewest places to move to.
void expect_capacity_fits(int values_for_each_size) {
    for (int capacity = 1; capacity <= values_for_each_size; capacity += 1 + capacity / 2) {
        for (int trial = 0; trial < values_for_each_size / (capacity + 10) + 1; ++trial) {
            ASSERT_NO_THROW(with_range(make<Cuckoo>(capacity, 0.5), trial_start(trial), capacity))
                << capacity;
        }
    }
}

TEST(CuckooSizing, CapacityAlwaysFits) {
    expect_capacity_fits(300000);
}

TEST(CuckooSlow, CapacityAlwaysFits) {
    expect_capacity_fits(20000000);
}

TEST(CuckooSizing, TakesAtMost13AndAHalfBitsAValue) {
    double worst = 0;
    for (const int capacity : {10000, 10001, 16384, 16385, 23456, 65537, 100000, 1048577}) {
        worst = std::max(worst, bits_a_value<Cuckoo>(capacity, 0.002));
    }
    report("most bits a value", worst);
    EXPECT_LE(worst, 13.5);
}

}  // namespace
}  // namespace sketches::test

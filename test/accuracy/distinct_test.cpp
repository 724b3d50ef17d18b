// pcsa, kmv and linear_counter.

#include <bitset>

#include "core/distinct/kmv.hpp"
#include "core/distinct/linear_counter.hpp"
#include "core/distinct/pcsa.hpp"
#include "support/sketches.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

// The relative errors of many estimates of one count, and how often their bounds missed it.
struct Errors : Moments {
    double trials = 0;
    double misses = 0;

    void note(const Bounds& bounds, double truth) {
        add(bounds.estimate / truth - 1);
        trials += 1;
        misses += bounds.low <= truth && truth <= bounds.high ? 0 : 1;
    }

    void expect_unbiased_and_covered(double deviation) const {
        EXPECT_NEAR(mean(), 0, mean_tolerance(deviation));
        EXPECT_LE(misses, most_events(trials, 0.05));
    }
};

// The sketch of a count too large to add up, in which each bit is set with the chance that so many
// values give it. The bits are independent here, which adds 1/count to the relative variance.
Pcsa simulated(int log2m, double count, Random& random) {
    Pcsa sketch = make<Pcsa>(log2m);
    for (int column = 0; column < 47; ++column) {
        const double chance = -std::expm1(-std::ldexp(count, -log2m - column - 1));
        const uint64_t rows = sketch.params().rows();
        // Skips from one set bit to the next.
        const auto gap = [&] { return std::floor(random.exponential() / -std::log1p(-chance)); };
        for (double row = gap(); row < static_cast<double>(rows);
             row += chance < 1 ? 1 + gap() : 1) {
            sketch.add(number, uint64_t{1} << (63 - column) | static_cast<uint64_t>(row));
        }
    }
    return sketch;
}

// The Cramér-Rao bound for these bitmaps is 0.649/sqrt(m).
constexpr double pcsa_variance = 0.649 * 0.649;

TEST(PcsaAccuracy, IsUnbiasedFromOneValueUp) {
    for (const auto& [log2m, trials] : {std::pair(4, 10000), std::pair(11, 1000)}) {
        const double rows = 1 << log2m;
        const std::array<uint64_t, 9> counts{1, 2, 10, 30, 100, 300, 1000, 10000, 40960};
        const size_t steps = log2m == 4 ? 7 : counts.size();
        std::array<Errors, counts.size()> errors;
        for (int trial = 0; trial < trials; ++trial) {
            Pcsa sketch = make<Pcsa>(log2m);
            for (size_t i = 0, added = 0; i < steps; added = counts[i++]) {
                sketch =
                    with_range(std::move(sketch), trial_start(trial) + added, counts[i] - added);
                errors[i].note(sketch.bounds(0.95), static_cast<double>(counts[i]));
            }
        }
        double worst_bias = 0;
        for (size_t i = 0; i < steps; ++i) {
            SCOPED_TRACE(concat(counts[i], " values at log2m ", log2m));
            errors[i].expect_unbiased_and_covered(std::sqrt(pcsa_variance / rows));
            worst_bias = std::max(worst_bias, std::abs(errors[i].mean()));
        }
        report(concat("worst bias at log2m ", log2m), worst_bias);
    }
}

// Stored bits times relative variance. No quick run can measure a variance to the few percent that
// matter, so each size is multiplied by the sketch's own figure, and all trials together test that.
void expect_space_record(int trials) {
    constexpr int log2m = 11;
    Random random(1);
    Errors all;
    Moments claimed;
    double worst = 0;
    // Sizes repeat with each doubling, so one is looked at closely.
    for (const double load : {20.0, 22.0, 24.0, 26.0, 28.0, 31.0, 34.0, 37.0, 1e3, 1e6, 1e9}) {
        Moments product;
        for (int trial = 0; trial < trials; ++trial) {
            const double count = load * (1 << log2m);
            Pcsa sketch = make<Pcsa>(log2m);
            for (const double part : {0.3, 0.7}) {
                sketch.merge_stored(stored(simulated(log2m, part * count, random)), heap());
            }
            const double variance = std::pow(sketch.expected_error(), 2) + 1 / count;
            // With the length word that PostgreSQL adds.
            product.add(static_cast<double>(stored(sketch).size() + 4) * 8 * variance);
            claimed.add(variance);
            all.note(sketch.bounds(0.95), count);
        }
        worst = std::max(worst, product.mean());
    }
    report("bits times variance, at the worst count", worst);
    report("measured variance over the one claimed", all.mean_square() / claimed.mean());
    EXPECT_LE(worst, 2.15);
    EXPECT_NEAR(claimed.mean() * (1 << log2m), pcsa_variance, 0.001);
    EXPECT_NEAR(all.mean_square() / claimed.mean(), 1, all.square_tolerance());
    EXPECT_NEAR(all.mean(), 0, all.mean_tolerance(all.rms()));
}

TEST(PcsaAccuracy, HoldsTheSpaceRecord) {
    expect_space_record(100);
}

TEST(PcsaSlow, HoldsTheSpaceRecord) {
    expect_space_record(4000);
}

TEST(PcsaAccuracy, CountsABillionAtTwoPercentInUnder700Bytes) {
    Random random(2);
    Errors errors;
    size_t largest = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        const Pcsa sketch = simulated(10, 1e9, random);
        errors.note(sketch.bounds(0.95), 1e9);
        largest = std::max(largest, stored(sketch).size() + 4);
    }
    report("error", errors.rms());
    report("most bytes", static_cast<double>(largest));
    EXPECT_LT(largest, 700);
    EXPECT_LE(errors.mean_square(), pcsa_variance / 1024 * (1 + errors.square_tolerance()));
    errors.expect_unbiased_and_covered(errors.rms());
}

TEST(PcsaSlow, CountsARealBillion) {
    const Pcsa sketch = with_range(make<Pcsa>(10), 0, 1000000000);
    report("estimate", sketch.cardinality());
    report("bytes", static_cast<double>(stored(sketch).size() + 4));
    EXPECT_LT(stored(sketch).size() + 4, 700);
    EXPECT_NEAR(sketch.cardinality() / 1e9, 1, sigmas * std::sqrt(pcsa_variance / 1024));
}

// A random expression over sets of a few thousand values, as a sketch and in truth.
struct Expression {
    static constexpr size_t universe = 3000;

    Kmv sketch;
    std::bitset<universe> truth;

    // The same shape gives the same sets, and each trial hashes them in its own way.
    static Expression make_up(Random& shape, int depth, int trial) {  // NOLINT(misc-no-recursion)
        if (depth == 0) {
            const uint64_t first = shape.below(universe / 2);
            const uint64_t count = 1 + shape.below(universe - first);
            return {with_range(make<Kmv>(16 << shape.below(4)), trial_start(trial) + first, count),
                    ~std::bitset<universe>() >> (universe - count) << first};
        }
        Expression left = make_up(shape, depth - 1, trial);
        const Expression right = make_up(shape, static_cast<int>(shape.below(depth)), trial);
        const uint64_t operation = shape.below(3);
        if (operation == 0) {
            left.sketch.merge(right.sketch);
            left.truth |= right.truth;
        } else if (operation == 1) {
            left.sketch.intersect(right.sketch);
            left.truth &= right.truth;
        } else {
            left.sketch.subtract(right.sketch);
            left.truth &= ~right.truth;
        }
        return left;
    }
};

TEST(KmvAccuracy, IsUnbiasedThroughAnyExpression) {
    double trials = 0;
    double misses = 0;
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        Errors errors;
        for (int trial = 0; trial < 500; ++trial) {
            Random shape(seed);
            const Expression result = Expression::make_up(shape, seed % 4, seed * 1000 + trial);
            if (result.truth.none()) {
                ASSERT_EQ(result.sketch.cardinality(), 0);
                break;
            }
            errors.note(result.sketch.bounds(0.95), static_cast<double>(result.truth.count()));
        }
        if (errors.trials > 0) {
            errors.expect_unbiased_and_covered(errors.rms());
        }
        trials += errors.trials;
        misses += errors.misses;
    }
    report("share that the 95% bounds cover", 1 - misses / trials);
    EXPECT_GE(trials, 5000);
    EXPECT_LE(misses, most_events(trials, 0.05));
}

TEST(KmvAccuracy, HasTheErrorAndSizeOfTheory) {
    constexpr double k = 256;
    constexpr uint64_t count = 20000;
    Errors errors;
    for (int trial = 0; trial < 2000; ++trial) {
        errors.note(with_range(make<Kmv>(256), trial_start(trial), count).bounds(0.95), count);
    }
    const double variance = (1 - k / count) / (k - 1);
    errors.expect_unbiased_and_covered(std::sqrt(variance));
    EXPECT_NEAR(errors.mean_square() / variance, 1, errors.square_tolerance());

    // The gaps have an entropy of 64 - log2(count) + log2(e) bits.
    const Buffer bytes = stored(with_range(make<Kmv>(), 0, 1000000));
    report("bytes for a million values", static_cast<double>(bytes.size()));
    EXPECT_LE(static_cast<double>(bytes.size()) * 8 / 4096, 64 - std::log2(1e6) + 1.7);
}

TEST(LinearCounterAccuracy, ErrsAtCapacityByWhatWasAsked) {
    for (const auto& [capacity, error] :
         {std::pair(1000, 0.01), std::pair(10000, 0.02), std::pair(100000, 0.01)}) {
        SCOPED_TRACE(capacity);
        Errors errors;
        for (int trial = 0; trial < 1000; ++trial) {
            errors.note(
                with_range(make<LinearCounter>(capacity, error), trial_start(trial), capacity)
                    .bounds(0.95),
                capacity);
        }
        report("error over the one asked", errors.rms() / error);
        EXPECT_NEAR(errors.mean_square() / (error * error), 1, errors.square_tolerance());
        // Whang gives the bias as error^2 * load / 2.
        const double load =
            capacity / static_cast<double>(LinearCounterParams(capacity, error).bits());
        EXPECT_NEAR(errors.mean(), error * error * load / 2, errors.mean_tolerance(error));
        EXPECT_LE(errors.misses, most_events(errors.trials, 0.05));
    }
}

TEST(LinearCounterAccuracy, BoundsCoverFromNearlyEmptyToFull) {
    for (const int count : {20, 100, 1000, 3000, 5000, 8000}) {
        Errors errors;
        for (int trial = 0; trial < 1000; ++trial) {
            errors.note(
                with_range(make<LinearCounter>(1000, 0.03), trial_start(trial), count).bounds(0.95),
                count);
        }
        EXPECT_LE(errors.misses, most_events(errors.trials, 0.05)) << count;
    }
}

}  // namespace
}  // namespace sketches::test

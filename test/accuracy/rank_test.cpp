// kll, qdigest, range_cms and frugal.

#include "core/rank/distribution.hpp"
#include "core/rank/frugal.hpp"
#include "core/rank/kll.hpp"
#include "core/rank/qdigest.hpp"
#include "core/rank/range_cms_ranks.hpp"
#include "support/sketches.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

using Values = std::vector<int64_t>;

constexpr std::array shapes{"random", "sorted", "reversed", "zig-zag", "tied"};

Values values_of(std::string_view shape, int64_t count, Random& random) {
    Values values(count);
    for (int64_t i = 0; i < count; ++i) {
        if (shape == "random") {
            values[i] = static_cast<int64_t>(random.below(1 << 20));
        } else if (shape == "tied") {
            values[i] = static_cast<int64_t>(5 * random.exponential());
        } else {
            values[i] = shape == "reversed" || (shape == "zig-zag" && i % 2 == 1) ? -i : i;
        }
    }
    return values;
}

// Merges stored parts one by one, through the stored form each time, as an upsert does.
template <class S>
Buffer built(const typename S::Params& params, const Values& values, size_t parts) {
    S merged(params, heap());
    for (size_t part = 0; part < parts; ++part) {
        S one(params, heap());
        for (size_t i = values.size() * part / parts; i < values.size() * (part + 1) / parts; ++i) {
            one.add(S::value_kind, static_cast<typename S::Item>(values[i]));
        }
        merged.merge(reloaded(one));
        merged = reloaded(merged);
    }
    return stored(merged);
}

Values sorted(Values values) {
    Values scratch(values.size());
    radix::sort(std::span(values), std::span(scratch),
                [](int64_t value) { return order_key(value); });
    return values;
}

int64_t rows_below(const Values& ascending, int64_t value) {
    return std::ranges::lower_bound(ascending, value) - ascending.begin();
}

// How far q lies from the ranks that a value has.
double rank_error(const Values& ascending, double q, int64_t value) {
    const auto count = static_cast<double>(ascending.size());
    const auto end = std::ranges::upper_bound(ascending, value) - ascending.begin();
    return std::max({0.0, static_cast<double>(rows_below(ascending, value)) / count - q,
                     q - static_cast<double>(end) / count});
}

double percentile(std::vector<double> numbers, double q) {
    std::ranges::sort(numbers);
    return numbers[row_at_quantile(q, std::ssize(numbers)) - 1];
}

void check_kll(int32_t k, int trials, int64_t most_rows, size_t most_parts) {
    const KllParams params(k);
    Random random(k);
    double worst = 0;
    size_t most_bytes = 0;
    for (const char* shape : shapes) {
        for (const size_t parts : {size_t{1}, most_parts}) {
            std::vector<double> errors;
            int uncovered = 0;
            for (int trial = 0; trial < trials; ++trial) {
                const auto count = static_cast<int64_t>(most_rows / 8 + random.below(most_rows));
                const Values values = values_of(shape, count, random);
                const Values truth = sorted(values);
                const Buffer bytes = built<Kll>(params, values, parts);
                const auto ranks = Kll::Ranks::read(bytes, heap());
                most_bytes = std::max(most_bytes, bytes.size());
                for (int percent = 1; percent < 100; ++percent) {
                    const double q = percent / 100.0;
                    const Bounds bounds = ranks.bounds(q, 0.95);
                    const int64_t value = truth[row_at_quantile(q, count) - 1];
                    const auto x = static_cast<double>(value);
                    errors.push_back(rank_error(truth, q, static_cast<int64_t>(bounds.estimate)));
                    errors.push_back(static_cast<double>(
                                         std::abs(ranks.rows_below(x) - rows_below(truth, value))) /
                                     static_cast<double>(count));
                    uncovered += x < bounds.low || x > bounds.high ? 1 : 0;
                }
            }
            worst = std::max(worst, percentile(errors, 0.99));
            EXPECT_LE(percentile(errors, 0.99), 0.0133 * 200 / k) << shape << " in " << parts;
            EXPECT_LE(uncovered, 0.05 * 99 * trials) << shape << " in " << parts;
        }
    }
    report(concat("rank error of 99% of queries on the worst input at k ", k), worst);
    report("bytes", static_cast<double>(most_bytes));
    EXPECT_LE(most_bytes, 24 * k + 196);  // 5,000 at the default, with the length word
}

TEST(KllAccuracy, KeepsItsRankErrorOnEveryInput) {
    check_kll(200, 20, 100000, 100);
    check_kll(8, 20, 5000, 100);
    check_kll(1000, 5, 100000, 100);
}

// Small batches make the most halvings, and so the most error.
TEST(KllAccuracy, KeepsItsRankErrorWhenRowsComeAFewAtATime) {
    check_kll(200, 8, 20000, 4000);
    check_kll(8, 20, 1000, 1000);
}

TEST(KllAccuracySlow, KeepsItsRankErrorOverMillionsOfRows) {
    check_kll(200, 20, 5000000, 10000);
}

// Each part halves the same values once, and so is one row off at every other value. Coins in step
// would add those errors up, and fair ones leave their root.
TEST(KllAccuracy, PartsDoNotFlipTheirCoinsInStep) {
    constexpr int parts = 1000;
    Random random(1);
    Values values = values_of("sorted", 1000, random);
    int64_t error = 0;
    for (int part = 0; part < parts; ++part) {
        std::swap(values[random.below(500)], values[500 + random.below(500)]);
        const Buffer bytes = built<Kll>(KllParams(200), values, 1);
        ASSERT_EQ(bytes, built<Kll>(KllParams(200), values, 1));
        const int64_t off = Kll::Ranks::read(bytes, heap()).rows_below(501) - 501;
        ASSERT_EQ(std::abs(off), 1);
        error += off;
    }
    EXPECT_LE(std::abs(error), sigmas * std::sqrt(parts));
}

TEST(QDigestAccuracy, StaysWithinItsCertainBound) {
    Random random(1);
    double worst = 0;
    double worst_bound = 0;
    size_t most_bytes = 0;
    for (const char* shape : shapes) {
        const Values values = values_of(shape, 1000000, random);
        const Values truth = sorted(values);
        for (const size_t parts : {1, 100}) {
            const Buffer bytes = built<QDigest>(default_params<QDigestParams>(), values, parts);
            const auto ranks = QDigest::Ranks::read(bytes, heap());
            const double bound = QDigest::read(bytes, heap()).expected_error();
            EXPECT_LE(bound, 21 / 1000.0);  // 20 bits and a sign
            for (int step = 0; step <= 1000; ++step) {
                const double q = step / 1000.0;
                const IntegerBounds bounds = ranks.bounds(q);
                const int64_t value = truth[row_at_quantile(q, ranks.count()) - 1];
                ASSERT_TRUE(bounds.low <= value && value <= bounds.high) << shape << " at " << q;
                ASSERT_LE(rank_error(truth, q, bounds.estimate), bound + 1e-12);
                worst = std::max(worst, rank_error(truth, q, bounds.estimate));
            }
            worst_bound = std::max(worst_bound, bound);
            most_bytes = std::max(most_bytes, bytes.size());
        }
    }
    report("worst rank error", worst);
    report("worst certain bound", worst_bound);
    report("bytes", static_cast<double>(most_bytes));
}

TEST(RangeCmsAccuracy, IsNeverTooLowAndKeepsItsBounds) {
    constexpr int queries = 2000;
    Random random(1);
    for (const int bits : {20, 62}) {
        // Most values are small, so they crowd a few buckets and the hashed levels must answer.
        Values values(300000);
        for (int64_t& value : values) {
            value = static_cast<int64_t>(std::exp2(bits * random.uniform()));
        }
        const Values truth = sorted(values);
        const Buffer bytes = built<RangeCms>(default_params<RangeCmsParams>(), values, 1);
        const auto ranks = RangeCmsRanks::read(bytes, heap());
        const double promised = RangeCms::read(bytes, heap()).expected_error();
        std::vector<double> errors;
        double worst_rank_error = 0;
        int uncovered = 0;
        for (int query = 0; query < queries; ++query) {
            const auto [low, high] = std::minmax(values[random.below(values.size())],
                                                 values[random.below(values.size())]);
            const int64_t rows = rows_below(truth, high) - rows_below(truth, low);
            const IntegerBounds bounds = ranks.bounds(low, high, 0.95);
            ASSERT_GE(bounds.estimate, rows);
            uncovered += bounds.low > rows ? 1 : 0;
            errors.push_back(static_cast<double>(bounds.estimate - rows) / 300000);
        }
        for (int percent = 1; percent < 100; ++percent) {
            const double q = percent / 100.0;
            worst_rank_error = std::max(worst_rank_error, rank_error(truth, q, ranks.quantile(q)));
        }
        report(concat("error of 99% of ranges over ", bits, " bits"), percentile(errors, 0.99));
        report("worst rank error of a quantile", worst_rank_error);
        report("bytes", static_cast<double>(bytes.size()));
        EXPECT_LE(percentile(errors, 0.99), promised);
        EXPECT_LE(worst_rank_error, promised);
        EXPECT_LE(uncovered, most_events(queries, 0.05));
    }
}

TEST(FrugalAccuracy, SettlesAndThenFollowsAShift) {
    constexpr int64_t width = 1000;
    constexpr int64_t shift = 100000;
    for (const double q : {0.1, 0.5, 0.9}) {
        // Unit steps wander about the quantile with this deviation, as in Ehrenfest's urn.
        const double deviation = std::sqrt(q * (1 - q) * width);
        std::array<int64_t, 3> rows_to_follow{};
        for (const int32_t variant : {1, 2}) {
            Random random(variant);
            auto sketch = make<Frugal>(q, variant);
            const auto add_and_miss = [&](int64_t first) {
                sketch.add(number, first + static_cast<int64_t>(random.below(width)));
                return static_cast<double>(sketch.quantile().value_or(0) - first) - q * width;
            };
            Moments miss;
            for (int row = 0; row < 220000; ++row) {
                if (const double off = add_and_miss(0); row >= 20000) {
                    miss.add(off);
                }
            }
            while (std::abs(add_and_miss(shift)) > sigmas * deviation) {
                ASSERT_LT(++rows_to_follow[variant], 100 * shift);
            }
            const std::string name = concat(" at q ", q, ", variant ", variant);
            report("usual rank error" + name, miss.rms() / width);
            report("rows to follow" + name, static_cast<double>(rows_to_follow[variant]));
            // The walk forgets in about `width` rows, which leaves 100 independent samples.
            EXPECT_NEAR(miss.mean(), 0, sigmas * deviation / 10 + 1);
            EXPECT_LE(miss.rms(), 2 * deviation);
        }
        EXPECT_LT(20 * rows_to_follow[2], rows_to_follow[1]);
    }
}

}  // namespace
}  // namespace sketches::test

#include "core/rank/kll.hpp"
#include "support/ranks.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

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

}  // namespace
}  // namespace sketches::test

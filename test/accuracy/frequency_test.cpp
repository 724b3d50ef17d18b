// topk, count_sketch, and the candidate lists.

#include <numeric>

#include "core/frequency/cms.hpp"
#include "core/frequency/count_sketch.hpp"
#include "core/frequency/topk.hpp"
#include "support/frequencies.hpp"
#include "support/statistics.hpp"

namespace sketches::test {
namespace {

// Ten million rows over a million keys, in random order. Key i has its expected number of rows,
// rounded at random, so keys 0 to 99 are the top 100.
struct Zipf {
    explicit Zipf(double exponent) : counts(1000000) {
        std::vector<double> shares(counts.size());
        for (size_t key = 0; key < shares.size(); ++key) {
            shares[key] = std::pow(static_cast<double>(key + 1), -exponent);
        }
        const double scale = 1e7 / std::accumulate(shares.begin(), shares.end(), 0.0);
        Random random(1);
        for (uint32_t key = 0; key < shares.size(); ++key) {
            counts[key] = static_cast<int64_t>(shares[key] * scale + random.uniform());
            rows.insert(rows.end(), counts[key], key);
        }
        for (size_t left = rows.size(); left > 1; --left) {
            std::swap(rows[left - 1], rows[random.below(left)]);
        }
    }

    // Merged from some stored parts.
    template <class S>
    [[nodiscard]] S sketch(const S& empty, size_t parts) const {
        S merged = empty.copy(heap());
        for (size_t part = 0; part < parts; ++part) {
            S one(empty.params(), heap());
            for (size_t i = rows.size() * part / parts; i < rows.size() * (part + 1) / parts; ++i) {
                add_labeled(one, rows[i]);
            }
            merged.merge(reloaded(one));
        }
        return reloaded(merged);
    }

    std::vector<int64_t> counts;
    std::vector<uint32_t> rows;
};

template <class S>
double found_of_top_100(const S& sketch) {
    return static_cast<double>(std::ranges::count_if(
        sketch.top(100, heap()), [](const FrequentItem& item) { return value_of(item) < 100; }));
}

TEST(TopKAccuracy, FindsTheTop100OfZipfRows) {
    for (const auto& [exponent, least] : {std::pair(1.1, 100), std::pair(1.0, 96)}) {
        const Zipf zipf(exponent);
        for (const size_t parts : {1, 30}) {
            const TopK sketch = zipf.sketch(make<TopK>(), parts);
            const std::string name = concat(" at exponent ", exponent, ", parts ", parts);
            report("found" + name, found_of_top_100(sketch));
            report("error" + name, sketch.expected_error());
            report("bytes" + name, static_cast<double>(stored(sketch).size()));
            EXPECT_GE(found_of_top_100(sketch), least);
            for (uint64_t key = 0; key < zipf.counts.size(); ++key) {
                const IntegerBounds bounds = sketch.frequency(number, hash_word(key));
                ASSERT_TRUE(bounds.low <= zipf.counts[key] && zipf.counts[key] <= bounds.high);
            }
        }
    }
}

TEST(CmsAccuracy, CountsAndListsTheTop100OfZipfRowsIn48Kilobytes) {
    const Zipf zipf(1.2);
    for (const size_t parts : {1, 30}) {
        const Cms sketch = zipf.sketch(make<Cms>(0.001, 0.01, 100), parts);
        const Buffer bytes = stored(sketch);
        Moments error;
        for (uint64_t key = 0; key < 100; ++key) {
            const int64_t estimate = Cms::View(bytes).frequency(number, hash_word(key));
            error.add(static_cast<double>(estimate) / static_cast<double>(zipf.counts[key]) - 1);
        }
        report("bytes", static_cast<double>(bytes.size()));
        report("mean error", error.mean());
        report("found", found_of_top_100(sketch));
        EXPECT_LE(bytes.size(), 48000);
        EXPECT_LE(error.mean(), 0.04);
        EXPECT_GE(found_of_top_100(sketch), 96);
    }
}

TEST(CountSketchAccuracy, IsUnbiasedAndKeepsEpsilonAndItsBounds) {
    constexpr int trials = 2000;
    constexpr int64_t weight = 1000;
    constexpr double epsilon = 0.1;
    // With 99 others, each alone is just heavy enough to break the guarantee.
    for (const int values : {99, 2000}) {
        for (const double delta : {0.2, 0.01}) {
            const double norm = weight * std::sqrt(values);
            const CountSketchParams params(epsilon, delta);
            Moments error;
            int past_epsilon = 0;
            int uncovered = 0;
            for (int trial = 0; trial < trials; ++trial) {
                CountSketch sketch(params, heap());
                for (uint64_t i = 0; i < 2000; ++i) {
                    // The light ones make it dense.
                    sketch.add(number, hash_word(trial_start(trial) + i),
                               std::cmp_less(i, values) ? weight : 1);
                }
                const Bounds bounds = CountSketch::Gauged::read(stored(sketch), heap())
                                          .bounds(number, hash_word(trial_start(trial)), 1 - delta);
                error.add(bounds.estimate - weight);
                past_epsilon += std::abs(bounds.estimate - weight) > epsilon * norm ? 1 : 0;
                uncovered += bounds.low > weight || bounds.high < weight ? 1 : 0;
            }
            const double row_deviation = norm / std::sqrt(static_cast<double>(params.width()));
            report(concat("bias in deviations of a row at delta ", delta),
                   error.mean() / row_deviation);
            report(concat("share past epsilon at delta ", delta), 1.0 * past_epsilon / trials);
            EXPECT_NEAR(error.mean(), 0, error.mean_tolerance(row_deviation));
            EXPECT_LE(past_epsilon, most_events(trials, delta));
            EXPECT_LE(uncovered, most_events(trials, delta));
        }
    }
}

TEST(CountSketchAccuracy, FindsPlantedRisersAndFallers) {
    Random random(1);
    // Even keys below 20 rise, and odd ones fall, amid 50 heavier keys that stay and a long tail.
    const auto day = [&](uint64_t busy_parity) {
        auto sketch = make<CountSketch>(0.03, 0.01, 100);
        for (int row = 0; row < 400000; ++row) {
            const uint64_t kind = random.below(20);
            const uint64_t steady =
                kind < 10 ? 100 + random.below(50) : 1000 + random.below(100000);
            add_labeled(sketch, kind == 0 ? 2 * random.below(10) + busy_parity : steady);
        }
        return reloaded(sketch);
    };
    CountSketch change = day(0);
    change.subtract(day(1));
    change = reloaded(change);
    const auto items = change.top(20, heap());
    ASSERT_EQ(items.size(), 20);
    for (const FrequentItem& item : items) {
        EXPECT_LT(value_of(item), 20);
        EXPECT_EQ(item.count.estimate > 0, value_of(item) % 2 == 0);
    }
}

}  // namespace
}  // namespace sketches::test

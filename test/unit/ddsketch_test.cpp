#include "core/rank/ddsketch.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cfloat>
#include <set>

#include "core/interop/otel.hpp"
#include "core/rank/ddsketch_ranks.hpp"
#include "support/contract.hpp"
#include "support/ranks.hpp"

namespace sketches::test {

struct DdSketchDescription {
    using Type = DdSketch;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = true;
    static constexpr bool is_weighted = true;

    static DdSketchParams small() { return {0.02, 60}; }
    static DdSketchParams other() { return {0.01, 2048}; }

    static void query(Bytes bytes) {
        const auto ranks = DdSketchRanks::read(bytes, heap());
        if (ranks.count() == 0) {
            return;
        }
        double previous = ranks.min();
        for (const double q : {0.0, 0.01, 0.5, 0.51, 1.0}) {
            const auto [estimate, low, high] = ranks.bounds(q);
            EXPECT_TRUE(std::ranges::is_sorted(
                std::array{ranks.min(), low, estimate, high, ranks.max()}, sorts_before));
            EXPECT_FALSE(sorts_before(estimate, previous));
            EXPECT_LE(ranks.rows_below(estimate), ranks.rows_up_to(estimate));
            EXPECT_LE(ranks.rows_up_to(previous), ranks.rows_up_to(estimate));
            previous = estimate;
        }
        const double mean = ranks.mean(0.1, 0.9);
        EXPECT_FALSE(mean < ranks.min() || mean > ranks.max());
        for (const auto& bin : histogram(ranks, 7, heap())) {
            EXPECT_GE(bin.count, 0);
        }
    }

    static void compare(Bytes a, Bytes b) {
        const auto whole = DdSketch::read(a, heap());
        if (const auto rest = whole.without(DdSketch::read(b, heap()), heap())) {
            query(stored(*rest));
        }
        query(stored(from_otel(to_otel(whole, heap()), heap())));
    }

    static void reshape(DdSketch& sketch) { sketch = sketch.folded(0.5, heap()); }
};

SKETCHES_CONTRACT(DdSketch, DdSketchDescription);

namespace {

using Doubles = std::vector<double>;

DdSketch ddsketch_of(const Doubles& values, double error = 0.01, int32_t max_buckets = 2048) {
    auto sketch = make<DdSketch>(error, max_buckets);
    for (const double value : values) {
        sketch.add(DdSketch::value_kind, value);
    }
    return sketch;
}

DdSketchRanks ranks_of(const DdSketch& sketch) {
    return DdSketchRanks::read(stored(sketch), heap());
}

// Close together, tied, anywhere, and odd.
Doubles any_doubles(Random& random, uint64_t count) {
    constexpr std::array<double, 9> odd{DBL_MAX, -DBL_MAX, INFINITY, -INFINITY, NAN,
                                        -0.0,    5e-324,   DBL_MIN,  1};
    const uint64_t kinds = 1 + random.below(4);
    Doubles values(count);
    for (double& value : values) {
        value = std::array{std::exp(random.normal()), std::round(9 * random.normal()),
                           std::bit_cast<double>(random.bits()),
                           odd[random.below(odd.size())]}[random.below(kinds)];
    }
    return values;
}

DdSketchParams any_params(Random& random) {
    return {std::array{4e-7, 1e-4, 0.01, 0.4}[random.below(4)],
            std::array{6, 50, 2048}[random.below(3)]};
}

// Every row lies within the bounds of its quantile, and within the error of its estimate.
void check_every_row(const DdSketch& sketch, Doubles values) {
    std::ranges::sort(values, sorts_before);
    const DdSketchRanks ranks = ranks_of(sketch);
    const double error = sketch.expected_error();
    RC_ASSERT(ranks.count() == std::ssize(values));
    for (size_t i = 0; i < values.size(); ++i) {
        const auto [estimate, low, high] =
            ranks.bounds((static_cast<double>(i) + 0.5) / static_cast<double>(values.size()));
        RC_ASSERT(!sorts_before(values[i], low) && !sorts_before(high, values[i]));
        RC_ASSERT(order_key(estimate) == order_key(values[i]) ||
                  std::abs(estimate - values[i]) <= error * std::abs(values[i]) + 5e-324);
        RC_ASSERT(ranks.rows_below(values[i]) <= static_cast<int64_t>(i));
        RC_ASSERT(ranks.rows_up_to(values[i]) > static_cast<int64_t>(i));
    }
}

RC_GTEST_PROP(DdSketch, KeepsItsErrorOnAnyDoubles, (uint16_t seed)) {
    Random random(seed);
    const auto [error, max_buckets] = any_params(random).arguments();
    const Doubles values = any_doubles(random, 1 + random.below(300));
    const DdSketch sketch = ddsketch_of(values, error, max_buckets);
    check_every_row(sketch, values);
    RC_ASSERT(order_key(ranks_of(sketch).quantile(0)) ==
              order_key(std::ranges::min(values, sorts_before)));
    RC_ASSERT(order_key(ranks_of(sketch).quantile(1)) ==
              order_key(std::ranges::max(values, sorts_before)));

    // The scale drops no further than it must.
    const int scale = sketch.summary(heap()).scale.number();
    if (scale < sketch.params().scale().number()) {
        std::set<BucketKey> finer;
        for (const double value : values) {
            if (has_bucket(value)) {
                finer.insert(LogScale(scale + 1).key_of(value));
            }
        }
        RC_ASSERT(std::ssize(finer) > max_buckets);
    }
}

RC_GTEST_PROP(DdSketch, AnyPartsAndParametersGiveTheSameBytes, (uint16_t seed)) {
    Random random(seed);
    Doubles all;
    double greatest_error = 0;
    int32_t least_buckets = INT32_MAX;
    DdSketchParams params = any_params(random);
    auto upserted = make<DdSketch>();
    auto united = make<DdSketch>();
    for (auto parts = 1 + random.below(8); parts > 0; --parts) {
        params = random.below(4) == 0 ? any_params(random) : params;
        greatest_error = std::max(greatest_error, params.error());
        least_buckets = std::min(least_buckets, params.max_buckets());
        const Doubles values = any_doubles(random, 1 + random.below(100));
        all.insert(all.begin(), values.begin(), values.end());
        DdSketch part = ddsketch_of(values, params.error(), params.max_buckets());
        united.merge_stored(stored(part), heap());
        part.merge_stored(stored(upserted), heap());
        upserted = reloaded(part);
    }
    const DdSketch whole = ddsketch_of(all, greatest_error, least_buckets);
    RC_ASSERT(stored(united) == stored(whole));
    RC_ASSERT(stored(upserted) == stored(whole));
    RC_ASSERT(stored(whole.folded(0.7, heap())) == stored(ddsketch_of(all, 0.7, least_buckets)));
}

RC_GTEST_PROP(DdSketch, ADifferenceHoldsTheLaterRows, (uint16_t seed)) {
    Random random(seed);
    const auto [error, max_buckets] = any_params(random).arguments();
    Doubles all = any_doubles(random, random.below(100));
    const Doubles later = any_doubles(random, 1 + random.below(100));
    const DdSketch before = ddsketch_of(all, error, max_buckets);
    all.insert(all.end(), later.begin(), later.end());
    const DdSketch after = ddsketch_of(all, error, max_buckets);

    DdSketch rest = after.without(before, heap()).value();
    check_every_row(rest, later);
    RC_ASSERT(!before.without(after, heap()).has_value());
    RC_ASSERT(after.without(after, heap()).value().empty());
    rest.merge(before);
    check_every_row(rest, all);
}

TEST(DdSketch, ADifferenceNoticesARestart) {
    const auto is_part = [](const Doubles& part, const Doubles& whole) {
        return ddsketch_of(whole).without(ddsketch_of(part), heap()).has_value();
    };
    EXPECT_TRUE(is_part({5, 0}, {0, 1, 5, 9}));
    EXPECT_FALSE(is_part({5, 5}, {0, 1, 5, 9}));
    EXPECT_FALSE(is_part({3}, {0, 1, 5, 9}));
    EXPECT_FALSE(is_part({0}, {-1, 1, 5, 9}));
    EXPECT_FALSE(is_part({9.001}, {0, 1, 5, 9}));  // the same bucket, but past the maximum
}

RC_GTEST_PROP(DdSketch, StoresCountsOfEveryWidth, (uint16_t seed)) {
    Random random(seed);
    const uint64_t most = uint64_t{1} << random.below(57);
    const uint64_t least = random.below(2) * random.below(most);
    auto sketch = make<DdSketch>();
    Doubles values;
    std::vector<int64_t> weights;
    for (int i = 0; i < 64; ++i) {
        values.push_back(std::exp2((i + 0.5) / 64));
        weights.push_back(static_cast<int64_t>(least + random.below(most + 1)));
        sketch.add(DdSketch::value_kind, values.back(), weights.back());
    }
    const DdSketchRanks ranks = ranks_of(sketch);
    for (size_t i = 0; i < values.size(); ++i) {
        RC_ASSERT(ranks.rows_up_to(values[i]) - ranks.rows_below(values[i]) == weights[i]);
    }
}

TEST(DdSketch, TakesWeightsUpToTheEndOfBigint) {
    auto sketch = make<DdSketch>();
    sketch.add(DdSketch::value_kind, 7, INT64_MAX);
    EXPECT_EQ(ranks_of(sketch).count(), INT64_MAX);
    EXPECT_EQ(fault_of([&] { sketch.add(DdSketch::value_kind, 0); }), Fault::overflow);
    EXPECT_EQ(fault_of([&] { sketch.merge_stored(stored(ddsketch_of({7})), heap()); }),
              Fault::overflow);
}

TEST(DdSketch, AnErrorPicksTheCoarsestScaleThatKeepsIt) {
    for (const auto& [error, scale] :
         {std::pair(0.34, 0), std::pair(0.33, 1), std::pair(0.011, 5), std::pair(0.01, 6),
          std::pair(0.001, 9), std::pair(4e-7, 20)}) {
        EXPECT_EQ(LogScale::for_error(error).number(), scale);
    }
}

TEST(DdSketch, AnOutlierCostsOneBucket) {
    EXPECT_LE(ddsketch_of({1e-300, 1, 2, 3, 4, 1e300}, 0.01, 6).expected_error(), 0.01);
    EXPECT_GT(ddsketch_of({1e-300, 1, 2, 3, 4, 5, 1e300}, 0.01, 6).expected_error(), 0.01);
}

TEST(DdSketch, KeepsTheDefaultErrorAmongSubnormals) {
    const LogScale scale = default_params<DdSketchParams>().scale();
    for (uint64_t steps = 1; steps < 5000; ++steps) {
        const auto estimate =
            std::bit_cast<int64_t>(scale.estimate(scale.key_of(std::bit_cast<double>(steps))));
        ASSERT_LE(100 * std::abs(estimate - static_cast<int64_t>(steps)), steps);
    }
}

TEST(DdSketch, TrimsItsMean) {
    Doubles values(45, INFINITY);
    for (int value = 1; value <= 55; ++value) {
        values.push_back(value);
    }
    const DdSketchRanks ranks = ranks_of(ddsketch_of(values));
    EXPECT_NEAR(ranks.mean(0, 0.55), 28, 0.28);
    EXPECT_NEAR(ranks.mean(0.1, 0.2), 15.5, 0.155);
    EXPECT_EQ(ranks.mean(0, 0.551), INFINITY);
}

RC_GTEST_PROP(Otel, ASketchComesBackWithItsBytes, (uint16_t seed)) {
    Random random(seed);
    Doubles values = any_doubles(random, random.below(100));
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    const DdSketch sketch = ddsketch_of(values);
    RC_ASSERT(stored(from_otel(to_otel(sketch, heap()), heap())) == stored(sketch));
}

// At scale 0 the buckets end at the powers of two, and include those ends.
TEST(Otel, HasTheBucketsOfTheSpecification) {
    const OtelPoint point = to_otel(ddsketch_of({-8, -5, -2, 0, 1, 2, 3, 4}, 0.34), heap());
    EXPECT_EQ(std::tuple(point.scale, point.count, point.zero_count), std::tuple(0, 8, 1));
    EXPECT_EQ(point.positive.offset, -1);
    EXPECT_EQ(point.positive.counts, Vector<int64_t>({1, 1, 2}));
    EXPECT_EQ(point.negative.offset, 0);
    EXPECT_EQ(point.negative.counts, Vector<int64_t>({1, 0, 2}));
}

// A point comes as the bytes of its fields. It is refused, or makes a sketch like any other.
void convert_point(Bytes fields, Bytes second) {
    OtelPoint point(heap());
    const auto real = [&](size_t byte) {
        return std::bit_cast<double>(window_at<uint64_t>(fields, 8 * byte));
    };
    point.scale = static_cast<int32_t>(bits_at(fields, 0, 5)) - 10;
    point.min = bits_at(fields, 5, 1) == 1 ? std::optional(real(1)) : std::nullopt;
    point.max = bits_at(fields, 6, 1) == 1 ? std::optional(real(9)) : std::nullopt;
    point.zero_threshold = real(17);
    point.positive.offset = static_cast<int32_t>(bits_at(fields, 8 * size_t{25}, 32));
    point.negative.offset = static_cast<int32_t>(bits_at(fields, 8 * size_t{29}, 32));
    point.count = point.zero_count = static_cast<int64_t>(bits_at(fields, 7, 1));
    for (size_t i = 33; i < fields.size(); ++i) {
        (i % 2 == 0 ? point.positive : point.negative).counts.push_back(fields[i]);
        point.count += fields[i];
    }
    if (Buffer own; succeeds([&] { own = stored(from_otel(point, heap())); })) {
        ASSERT_TRUE(accepts<DdSketch>(own));
        survive<DdSketchDescription>(own, second);
    }
}

[[maybe_unused]] const bool is_fuzzed_otel =
    add_fuzz_target("OtelPoint", {convert_point, [] {
                                      Buffer fields(33);
                                      fields.insert(fields.end(), {1, 0, 7, 2});
                                      fields[0] = 16;
                                      return std::vector<Buffer>{fields};
                                  }});

TEST(DdSketch, AValueBetweenItsOnlyTwoIsNoPartOfIt) {
    EXPECT_FALSE(ddsketch_of({100.1, 100.3}).without(ddsketch_of({100.2}), heap()));
    EXPECT_TRUE(ddsketch_of({100.1, 100.3}).without(ddsketch_of({100.3}), heap()));
}

}  // namespace
}  // namespace sketches::test

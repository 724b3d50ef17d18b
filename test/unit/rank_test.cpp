// kll, qdigest, range_cms and frugal.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

#include "core/rank/distribution.hpp"
#include "core/rank/frugal.hpp"
#include "core/rank/kll.hpp"
#include "core/rank/qdigest.hpp"
#include "core/rank/range_cms_ranks.hpp"
#include "support/contract.hpp"

namespace sketches::test {

template <Distribution D>
void check_is_a_distribution(const D& distribution) {
    if (distribution.count() == 0) {
        return;
    }
    uint64_t last = order_key(distribution.min());
    for (const double q : {0.0, 0.01, 0.5, 0.51, 1.0}) {
        const uint64_t key = order_key(distribution.quantile(q));
        EXPECT_GE(key, std::exchange(last, key));
    }
    EXPECT_EQ(last, order_key(distribution.max()));
    EXPECT_EQ(rank(distribution, distribution.max()), 1);
    for (const auto& bin : histogram(distribution, 7, heap())) {
        EXPECT_GE(bin.count, 0);
    }
}

struct KllDescription {
    using Type = Kll;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = false;
    static constexpr bool is_weighted = true;

    static KllParams small() { return KllParams(16); }
    static KllParams other() { return KllParams(50); }

    static void query(Bytes bytes) { check_is_a_distribution(Kll::Ranks::read(bytes, heap())); }
};

struct QDigestDescription {
    using Type = QDigest;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = false;
    static constexpr bool is_weighted = true;

    static QDigestParams small() { return {20, 64}; }
    static QDigestParams other() { return {50, 20}; }

    static void query(Bytes bytes) { check_is_a_distribution(QDigest::Ranks::read(bytes, heap())); }
};

struct RangeCmsDescription {
    using Type = RangeCms;
    static constexpr bool folds = false;
    static constexpr bool is_order_independent = true;
    static constexpr bool is_weighted = true;

    static RangeCmsParams small() { return {0.05, 0.2, 64}; }
    static RangeCmsParams other() { return {0.02, 0.2, 64}; }

    static void query(Bytes bytes) {
        const auto ranks = RangeCmsRanks::read(bytes, heap());
        check_is_a_distribution(ranks);
        const IntegerBounds bounds = ranks.bounds(501, 1203, 0.95);
        EXPECT_TRUE(0 <= bounds.low && bounds.low <= bounds.high && bounds.high <= ranks.count());
    }
};

SKETCHES_CONTRACT(Kll, KllDescription);
SKETCHES_CONTRACT(QDigest, QDigestDescription);
SKETCHES_CONTRACT(RangeCms, RangeCmsDescription);

namespace {

// A value, how far it is shifted down, and its weight. So values come at every scale.
using IntegerRows = std::vector<std::tuple<int64_t, uint8_t, uint8_t>>;

class Exact {
  public:
    template <class S>
    S add_to(S sketch, const IntegerRows& rows) {
        for (const auto& [bits, shift, weight] : rows) {
            const int64_t end = bits < 0 ? INT64_MIN : INT64_MAX;
            const int64_t value = shift % 70 == 69 ? end : bits >> std::min(shift % 70, 63);
            sketch.add(number, value, 1 + weight % 4);
            sorted_.insert(std::ranges::upper_bound(sorted_, value), 1 + weight % 4, value);
        }
        return sketch;
    }

    [[nodiscard]] const std::vector<int64_t>& sorted() const { return sorted_; }

    [[nodiscard]] int64_t rows_below(int64_t value) const {
        return std::ranges::lower_bound(sorted_, value) - sorted_.begin();
    }

  private:
    std::vector<int64_t> sorted_;
};

RC_GTEST_PROP(QDigest, ItsBoundsAlwaysHold, (const std::vector<IntegerRows>& parts, uint8_t size)) {
    Exact exact;
    auto digest = make<QDigest>(1000, 64);
    for (const IntegerRows& rows : std::span(parts).first(std::min<size_t>(parts.size(), 12))) {
        digest.merge(reloaded(exact.add_to(make<QDigest>(1 + size % 100, 64), rows)));
    }
    const auto ranks = QDigest::Ranks::read(stored(digest), heap());
    const double error = reloaded(digest).expected_error();
    const auto count = static_cast<double>(ranks.count());
    RC_ASSERT(ranks.count() == std::ssize(exact.sorted()));
    RC_ASSERT(error <= 64.0 / digest.params().compression());
    for (int percent = 0; percent <= 100 && count > 0; ++percent) {
        const int64_t truth = exact.sorted()[row_at_quantile(percent / 100.0, ranks.count()) - 1];
        const IntegerBounds bounds = ranks.bounds(percent / 100.0);
        RC_ASSERT(bounds.low <= truth && truth <= bounds.high);
        RC_ASSERT(bounds.low <= bounds.estimate && bounds.estimate <= bounds.high);
        RC_ASSERT(std::abs(ranks.rows_below(truth) - exact.rows_below(truth)) <=
                  std::llround(error * count));
    }
}

RC_GTEST_PROP(RangeCms, IsNeverTooLowAndIgnoresOrder,
              (const IntegerRows& left, const IntegerRows& right)) {
    Exact exact;
    const auto empty = [] { return make<RangeCms>(0.1, 0.1, 64); };
    RangeCms sketch = exact.add_to(empty(), left);
    sketch.merge(reloaded(exact.add_to(empty(), right)));
    RC_ASSERT(stored(sketch) == stored(Exact().add_to(Exact().add_to(empty(), right), left)));

    const auto ranks = RangeCmsRanks::read(stored(sketch), heap());
    const auto& values = exact.sorted();
    Random random(values.size());
    int64_t last_rows = 0;
    for (const int64_t low : values) {
        const int64_t high = values[random.below(values.size())] | 1;
        const int64_t truth = std::max<int64_t>(0, exact.rows_below(high) - exact.rows_below(low));
        const int64_t estimate = range_count(ranks, low, high);
        RC_ASSERT(estimate >= truth && estimate <= ranks.count());
        RC_ASSERT(estimate == truth || (low < high && sketch.expected_error() > 0));
        RC_ASSERT(ranks.rows_below(low) >= last_rows);
        last_rows = ranks.rows_below(low);
    }
}

TEST(RangeCms, IsExactOverFewRangesWhereverTheyLie) {
    for (const int64_t first : {INT64_MIN, int64_t{-4000}, INT64_MAX - 8191}) {
        auto sketch = make<RangeCms>();
        for (int64_t i = 0; i < 8192; ++i) {
            sketch.add(number, first + i);
        }
        const auto ranks = RangeCmsRanks::read(stored(sketch), heap());
        EXPECT_EQ(ranks.bounds(first + 5, first + 8191, 0.99).low, 8186);
        EXPECT_EQ(ranks.bounds(first + 5, first + 8191, 0.99).high, 8186);
        EXPECT_EQ(ranks.quantile(0.5), first + 4095);
    }
}

TEST(Kll, TakesWeightsUpToTheEndOfBigint) {
    auto sketch = make<Kll>();
    for (int value = 0; value < 4095; ++value) {
        sketch.add(Kll::value_kind, value, INT64_MAX / 4095);
    }
    sketch.add(Kll::value_kind, 4095, INT64_MAX % 4095);
    const auto ranks = Kll::Ranks::read(stored(sketch), heap());
    EXPECT_EQ(ranks.count(), INT64_MAX);
    EXPECT_NEAR(ranks.quantile(0.5), 2047, 0.0133 * 4095);
    EXPECT_EQ(fault_of([&] { sketch.add(Kll::value_kind, 1); }), Fault::overflow);
}

// The published Frugal-2U with branches, wide numbers and our floor, given the same coin.
struct PlainFrugal {
    void add(int64_t value, double q) {
        coin = next_hash(coin) + 1;
        const bool may_rise = static_cast<double>(coin >> 32) < std::floor(q * 0x1p32);
        if (may_rise ? value <= estimate : value >= estimate) {
            return;
        }
        const int direction = may_rise ? 1 : -1;
        step += direction == heading ? 1 : -1;
        estimate += direction * std::max<Int128>(step, 1);
        if (const Int128 overshoot = direction * (estimate - value); overshoot > 0) {
            step -= overshoot;
            estimate = value;
        }
        if (direction != heading && step > 1) {
            step = 1;
        }
        step = std::max<Int128>(step, -256);
        heading = direction;
    }

    Int128 estimate;
    Int128 step = 1;
    int heading = 1;
    uint64_t coin = 1;
};

TEST(Frugal, FollowsThePublishedStepsEvenAtTheEndsOfBigint) {
    Random random(1);
    for (const int64_t start : {INT64_MIN, int64_t{0}, INT64_MAX}) {
        for (const double q : {0.0, 0.3, 0.9, 1.0}) {
            auto sketch = make<Frugal>(q, 2);
            sketch.add(number, start);
            PlainFrugal plain{start};
            for (int row = 0; row < 5000; ++row) {
                const int64_t end = random.below(2) == 0 ? INT64_MIN : INT64_MAX;
                const auto near = static_cast<int64_t>(random.below(100)) + row / 1000 * 3000;
                const int64_t value = row % 7 == 0 ? end : near;
                sketch.add(number, value);
                plain.add(value, q);
                sketch = reloaded(sketch);
                ASSERT_EQ(sketch.quantile(), static_cast<int64_t>(plain.estimate)) << row;
            }
        }
    }
}

TEST(Frugal, DamageIsRefusedOrHarmless) {
    auto sketch = make<Frugal>();
    sketch.add(number, 5);
    const Buffer original = stored(sketch);
    EXPECT_LE(original.size() + 4, 40);
    for (size_t place = 0; place < original.size(); ++place) {
        EXPECT_EQ(fault_of([&] { Frugal::read(Bytes(original).first(place), heap()); }),
                  Fault::damaged);
        for (const int byte : {0x00, 0x7f, 0x80, 0xff}) {
            Buffer bytes = original;
            bytes[place] = static_cast<uint8_t>(byte);
            if (const auto fault = fault_of([&] { Frugal::read(bytes, heap()); })) {
                EXPECT_EQ(fault, Fault::damaged);
                continue;
            }
            Frugal damaged = Frugal::read(bytes, heap());
            damaged.add(number, INT64_MAX);
            EXPECT_EQ(reloaded(damaged).quantile(), damaged.quantile());
        }
    }
}

}  // namespace
}  // namespace sketches::test

#include <gtest/gtest.h>

#include "core/rank/frugal.hpp"
#include "support/sketches.hpp"

namespace sketches::test {
namespace {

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

#include <gtest/gtest.h>

#include "core/rank/kll.hpp"
#include "support/contract.hpp"
#include "support/ranks.hpp"

namespace sketches::test {

struct KllDescription {
    using Type = Kll;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = false;
    static constexpr bool is_weighted = true;

    static KllParams small() { return KllParams(16); }
    static KllParams other() { return KllParams(50); }

    static void query(Bytes bytes) { check_is_a_distribution(Kll::Ranks::read(bytes, heap())); }
};

SKETCHES_CONTRACT(Kll, KllDescription);

namespace {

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

TEST(Kll, OneRowHasOneValue) {
    const auto fault_with_greatest = [](double greatest) {
        Writer out(heap());
        out.append(Buffer{0x22, 8, Kind::floating, 200, 0});
        out.fixed<double>(1);
        out.fixed<double>(greatest);
        out.append(Buffer{1, 1});
        out.fixed<double>(1);
        return fault_of([&] { Kll::read(out.bytes(), heap()); });
    };
    EXPECT_EQ(fault_with_greatest(1), std::nullopt);
    EXPECT_EQ(fault_with_greatest(2), Fault::damaged);
}

}  // namespace
}  // namespace sketches::test

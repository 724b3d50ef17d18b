#include <gtest/gtest.h>

#include "core/distinct/linear_counter.hpp"
#include "support/contract.hpp"
#include "support/counts.hpp"

namespace sketches::test {

struct LinearCounterDescription : CountDescription<LinearCounter, false> {
    static LinearCounterParams small() { return {1000, 0.02}; }
    static LinearCounterParams other() { return {5000, 0.02}; }
};

SKETCHES_CONTRACT(LinearCounter, LinearCounterDescription);

namespace {

TEST(LinearCounter, SizesAgreeWithWhangsTable) {
    EXPECT_EQ(LinearCounterParams(1000000, 0.01).bits(), 154171);
    EXPECT_EQ(LinearCounterParams(100000, 0.01).bits(), 26729);
}

TEST(LinearCounter, AFullBitmapCountsInfinity) {
    const Bounds bounds = with_range(make<LinearCounter>(100, 0.1), 0, 10000).bounds(0.95);
    EXPECT_EQ(bounds.estimate, INFINITY);
    EXPECT_TRUE(bounds.low > 100 && bounds.low < 10000);
}

}  // namespace
}  // namespace sketches::test

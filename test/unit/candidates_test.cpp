#include <gtest/gtest.h>

#include "core/frequency/cms.hpp"
#include "core/frequency/count_sketch.hpp"
#include "support/frequencies.hpp"

namespace sketches::test {
namespace {

TEST(Candidates, MakeRoomWhenTheirRowsAreTakenAway) {
    auto sketch = make<CountSketch>(0.03, 0.01, 2);
    for (const int64_t weight : {1000, -1000}) {
        for (uint64_t value = 0; value < 10; ++value) {
            add_labeled(sketch, value, weight);
        }
    }
    add_labeled(sketch, 77, 5);
    const CountSketch read = reloaded(sketch);
    const auto items = read.top(2, heap());
    ASSERT_EQ(items.size(), 1);
    EXPECT_EQ(value_of(items[0]), 77);
}

TEST(Candidates, AreNotGuaranteedWhenAGreaterOneWasMissed) {
    auto left = make<Cms>(0.001, 0.01, 1);
    auto right = make<Cms>(0.001, 0.01, 1);
    add_labeled(left, 1, 4);
    add_labeled(left, 3, 3);
    add_labeled(right, 2, 5);
    add_labeled(right, 3, 3);
    EXPECT_TRUE(reloaded(left).top(1, heap()).front().is_guaranteed);
    Cms both = reloaded(left);
    both.merge(reloaded(right));
    const FrequentItem first = both.top(1, heap()).front();
    EXPECT_EQ(value_of(first), 2);
    EXPECT_FALSE(first.is_guaranteed);
}

}  // namespace
}  // namespace sketches::test

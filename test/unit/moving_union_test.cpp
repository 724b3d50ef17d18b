#include "core/base/moving_union.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <functional>

#include "core/frequency/cms.hpp"
#include "support/sketches.hpp"

namespace sketches::test {
namespace {

// A cms counts its rows, and so shows one that is merged twice as well as one that is left out.
class Frame {
  public:
    explicit Frame(size_t budget) : moving_(budget, heap()) {}

    void push(uint64_t value) {
        Cms one(params_, heap());
        one.add(number, hash_word(value));
        moving_.push(stored(one), merger());
        values_.emplace_back(value);
    }

    void push_null() {
        moving_.push_null();
        values_.emplace_back();
    }

    bool pop() {
        const bool has_popped = moving_.pop();
        if (has_popped) {
            values_.pop_front();
        }
        return has_popped;
    }

    void check() {
        Cms expected(params_, heap());
        for (const auto& value : values_) {
            if (value) {
                expected.add(number, hash_word(*value));
            }
        }
        Buffer found;
        moving_.with_union(heap(), merger(), [&](const Cms& all) { found = stored(all); });
        ASSERT_EQ(found, expected.empty() ? Buffer() : stored(expected));
    }

    [[nodiscard]] size_t size() const { return values_.size(); }
    [[nodiscard]] bool is_cramped() const { return moving_.is_cramped(); }
    [[nodiscard]] size_t merges() const { return merges_; }

  private:
    std::function<void(Cms&, Bytes)> merger() {
        return [this](Cms& sketch, Bytes other) {
            ++merges_;
            sketch.merge_stored(other, heap());
        };
    }

    CmsParams params_{0.02, 0.1};
    MovingUnion<Cms> moving_;
    std::deque<std::optional<uint64_t>> values_;
    size_t merges_ = 0;
};

TEST(MovingUnion, FollowsAFrameThatGrowsAndShrinks) {
    Random random(1);
    // The lesser budget has room for the rows, but not for all their unions.
    for (const size_t budget : {9000, 1 << 20}) {
        Frame frame(budget);
        for (int step = 0; step < 3000; ++step) {
            for (const size_t kept = random.below(step % 5 == 0 ? 60 : 1000);
                 frame.size() > kept;) {
                if (!frame.pop()) {
                    frame = Frame(budget);
                }
            }
            for (auto left = random.below(4); left > 0; --left) {
                frame.push(random.below(500));
                if (random.below(4) == 0) {
                    frame.push_null();
                }
            }
            frame.check();
        }
    }
}

TEST(MovingUnion, ALongFrameTakesNoMoreMerges) {
    constexpr size_t steps = 4000;
    for (const size_t length : {10, 1000}) {
        Frame frame(1 << 20);
        for (size_t step = 0; step < steps; ++step) {
            ASSERT_TRUE(frame.size() < length || frame.pop());
            frame.push(step % 50);
            frame.check();
        }
        // An answer merges at most three rows at each end and two unions, and a row joins two.
        EXPECT_LE(frame.merges(), 10 * steps) << length;
    }
}

TEST(MovingUnion, ItTellsWhenItsBudgetCostsManyMerges) {
    constexpr size_t steps = 1200;
    int cramped = 0;
    for (size_t budget = 4000; budget < 300000; budget += budget / 4) {
        Frame frame(budget);
        bool has_told = false;
        for (size_t step = 0; step < steps && !has_told; ++step) {
            const bool has_popped = frame.size() < 300 || frame.pop();
            has_told = frame.is_cramped();
            ASSERT_TRUE(has_popped || has_told) << budget;
            frame.push(step);
            frame.check();
        }
        // Three times the merges of an ample budget.
        EXPECT_TRUE(has_told || frame.merges() <= 3 * 7 * steps) << budget;
        EXPECT_FALSE(has_told && budget > 200000) << budget;
        cramped += has_told ? 1 : 0;
    }
    EXPECT_GT(cramped, 0);
}

TEST(MovingUnion, PastItsBudgetItAnswersButCannotPop) {
    Frame frame(2000);
    for (uint64_t value = 0; value < 100; ++value) {
        frame.push(value);
        frame.check();
    }
    EXPECT_FALSE(frame.pop());
}

TEST(MovingUnion, NoMoreRowsLeaveThanEntered) {
    Frame frame(1 << 20);
    EXPECT_FALSE(frame.pop());
    frame.push_null();
    frame.push(1);
    for (int row = 0; row < 2; ++row) {
        ASSERT_TRUE(frame.pop());
        frame.check();
    }
    EXPECT_FALSE(frame.pop());
}

TEST(MovingUnion, PastItsBudgetRowsBeforeTheFirstSketchStillLeave) {
    // The lesser budget has no room even for one sketch.
    for (const size_t budget : {0, 2000}) {
        Frame frame(budget);
        frame.push_null();
        frame.push_null();
        for (uint64_t value = 0; value < 100; ++value) {
            frame.push(value);
        }
        EXPECT_TRUE(frame.pop());
        EXPECT_TRUE(frame.pop());
        frame.check();
        EXPECT_FALSE(frame.pop());
    }
}

}  // namespace
}  // namespace sketches::test

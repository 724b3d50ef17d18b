#include "core/distinct/linear_counter.hpp"
#include "support/counts.hpp"

namespace sketches::test {
namespace {

TEST(LinearCounterAccuracy, ErrsAtCapacityByWhatWasAsked) {
    for (const auto& [capacity, error] :
         {std::pair(1000, 0.01), std::pair(10000, 0.02), std::pair(100000, 0.01)}) {
        SCOPED_TRACE(capacity);
        Errors errors;
        for (int trial = 0; trial < 1000; ++trial) {
            errors.note(
                with_range(make<LinearCounter>(capacity, error), trial_start(trial), capacity)
                    .bounds(0.95),
                capacity);
        }
        report("error over the one asked", errors.rms() / error);
        EXPECT_NEAR(errors.mean_square() / (error * error), 1, errors.square_tolerance());
        // Whang gives the bias as error^2 * load / 2.
        const double load =
            capacity / static_cast<double>(LinearCounterParams(capacity, error).bits());
        EXPECT_NEAR(errors.mean(), error * error * load / 2, errors.mean_tolerance(error));
        EXPECT_LE(errors.misses, most_events(errors.trials, 0.05));
    }
}

TEST(LinearCounterAccuracy, BoundsCoverFromNearlyEmptyToFull) {
    for (const int count : {20, 100, 1000, 3000, 5000, 8000}) {
        Errors errors;
        for (int trial = 0; trial < 1000; ++trial) {
            errors.note(
                with_range(make<LinearCounter>(1000, 0.03), trial_start(trial), count).bounds(0.95),
                count);
        }
        EXPECT_LE(errors.misses, most_events(errors.trials, 0.05)) << count;
    }
}

}  // namespace
}  // namespace sketches::test

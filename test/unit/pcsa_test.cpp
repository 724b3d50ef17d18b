#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/distinct/pcsa.hpp"
#include "support/contract.hpp"
#include "support/counts.hpp"

namespace sketches::test {

struct PcsaDescription : CountDescription<Pcsa, true> {
    static PcsaParams small() { return PcsaParams(8); }
    static PcsaParams other() { return PcsaParams(11); }

    static void reshape(Pcsa& sketch) { sketch = sketch.folded(PcsaParams(5), heap()); }
};

SKETCHES_CONTRACT(Pcsa, PcsaDescription);

namespace {

RC_GTEST_PROP(Pcsa, FoldsToWhatACoarserOneWouldHold, ()) {
    const int fine = *rc::gen::inRange(4, 17);
    const int coarse = *rc::gen::inRange(4, fine + 1);
    const uint64_t count = *rc::gen::inRange<uint64_t>(0, 40) << *rc::gen::inRange(0, 13);
    const Pcsa sketch = with_range(make<Pcsa>(fine), 0, count);
    RC_ASSERT(stored(reloaded(sketch).folded(PcsaParams(coarse), heap())) ==
              stored(with_range(make<Pcsa>(coarse), 0, count)));
}

// Real values never give a column every possible fill, nor put its bits in long runs.
TEST(Pcsa, CodesAnyColumn) {
    Random random(1);
    for (const int log2m : {4, 5, 6, 7, 11, 16}) {
        const uint64_t rows = uint64_t{1} << log2m;
        for (const bool in_runs : {false, true}) {
            Pcsa sketch = make<Pcsa>(log2m);
            for (size_t column = 0; column < PcsaParams::max_columns; ++column) {
                const uint64_t rare = random.below(rows >> random.below(log2m));
                const uint64_t fill = column % 2 == 0 ? rare : rows - rare;
                for (uint64_t row = 0; row < rows; ++row) {
                    if ((in_runs ? (row + column) % rows : random.below(rows)) < fill) {
                        sketch.add(number, uint64_t{1} << (63 - column) | row);
                    }
                }
            }
            EXPECT_EQ(stored(reloaded(sketch)), stored(sketch)) << log2m;
            EXPECT_EQ(reloaded(sketch).cardinality(), sketch.cardinality());
        }
    }
}

TEST(Pcsa, AFullMatrixCountsInfinity) {
    Pcsa sketch = make<Pcsa>(4);
    for (uint64_t cell = 0; cell < 16 * PcsaParams::max_columns; ++cell) {
        sketch.add(number, uint64_t{1} << (63 - cell / 16) | cell % 16);
    }
    EXPECT_EQ(reloaded(sketch).cardinality(), INFINITY);
    PcsaDescription::query(stored(sketch));
}

}  // namespace
}  // namespace sketches::test

// How many copies there are of each item in a list, at no cost for the items that have one.
//
// Each repeated item is two gamma codes: how far its index is past that of the one before, and its
// copies less one. A step to just past the list's end closes it.
#pragma once

#include "core/base/bits.hpp"

namespace sketches {

class RepeatWriter {
  public:
    explicit RepeatWriter(Writer& out) : bits_(out) {}

    // Indexes must ascend.
    void put(size_t index, int64_t copies) {
        if (copies > 1) {
            step_to(index);
            bits_.put_gamma(static_cast<uint64_t>(copies - 1));
        }
    }

    void finish(size_t items) {
        step_to(items);
        bits_.finish();
    }

  private:
    void step_to(size_t index) {
        bits_.put_gamma(index + 1 - passed_);
        passed_ = index + 1;
    }

    BitWriter bits_;
    size_t passed_ = 0;
};

// Calls visit(index, copies) for each item that has more than one.
template <class Visit>
void read_repeats(Reader& in, size_t items, Visit visit) {
    BitReader bits(in);
    for (size_t passed = 0;;) {
        poll_interrupts_at(passed);
        const uint64_t step = bits.get_gamma();
        in.check(step <= items + 1 - passed, "an index is out of range");
        passed += step;
        if (passed > items) {
            break;
        }
        const uint64_t extra = bits.get_gamma();
        in.check(extra < INT64_MAX, "a count is out of range");
        visit(passed - 1, static_cast<int64_t>(extra + 1));
    }
    bits.finish();
}

}  // namespace sketches

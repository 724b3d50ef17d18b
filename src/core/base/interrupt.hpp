// Lets whoever runs the core stop a long loop.
#pragma once

#include <algorithm>
#include <cstddef>

namespace sketches {

// Throws if the work should stop. The sketch that was being changed is then fit only to be dropped.
inline void (*poll_interrupts)() = [] {};

// For a loop whose steps are too short to poll at each. One poll in 16,384 steps costs next to
// nothing, and still answers a cancel promptly.
inline void poll_interrupts_at(size_t step) {
    if (step % 16384 == 16383) [[unlikely]] {
        poll_interrupts();
    }
}

// For a pass over bytes that a poll in its loop would slow down. Calls visit(first, end) for each
// piece, which takes well under a millisecond, and polls between them.
template <class Visit>
void for_each_piece(size_t size, Visit visit) {
    constexpr size_t piece = size_t{1} << 20;
    for (size_t first = 0; first < size; first += piece) {
        if (first > 0) {
            poll_interrupts();
        }
        visit(first, std::min(size, first + piece));
    }
}

// A comparison for a long sort, which polls as it goes.
template <class Compare>
auto interruptible(Compare compare) {
    return [compare](const auto& a, const auto& b) {
        static size_t comparisons = 0;
        poll_interrupts_at(++comparisons);
        return compare(a, b);
    };
}

}  // namespace sketches

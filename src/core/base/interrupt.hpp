// Lets whoever runs the core stop a long loop.
#pragma once

#include <cstddef>

namespace sketches {

// Throws if the work should stop. The sketch that was being changed is then fit only to be dropped.
inline void (*poll_interrupts)() = [] {};

// For a loop whose steps are too short to poll at each.
inline void poll_interrupts_at(size_t step) {
    if (step % 16384 == 16383) [[unlikely]] {
        poll_interrupts();
    }
}

}  // namespace sketches

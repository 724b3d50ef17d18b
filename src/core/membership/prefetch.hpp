// Asks for memory that will soon be needed.
#pragma once

#include <cstddef>

namespace sketches {

inline constexpr size_t cache_line = 64;

inline void prefetch_line(const void* address) {
    __builtin_prefetch(address);
    // GCC takes a function that only prefetches for one that does nothing, and drops calls to it.
    asm volatile("");
}

}  // namespace sketches

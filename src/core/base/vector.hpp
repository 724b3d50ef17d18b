// Runs a plain loop with the widest vector instructions that this processor has.
#pragma once

#include "core/base/bytes.hpp"

namespace sketches {

// Asks for a small stored value all at once, since a vector loop is over before the processor has
// noticed the pattern. Then it asks for as much again below: a table's page fills downwards, so
// that is where a scan's next value lies. A prefetch of any address is harmless.
inline void prefetch(Bytes bytes) {
    constexpr uintptr_t cache_line = 64;
    const auto start = reinterpret_cast<uintptr_t>(bytes.data());
    const uintptr_t size = std::min<uintptr_t>(bytes.size() + cache_line, 2048);
    for (const uintptr_t first : {start, start - size}) {
        for (uintptr_t offset = 0; offset < size; offset += cache_line) {
            __builtin_prefetch(reinterpret_cast<const void*>(first + offset));
        }
    }
}

enum class InstructionSet { portable, avx2 };

// The best that this processor has. Tests lower it to compare the paths.
extern InstructionSet instruction_set;

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,popcnt"), gnu::flatten]] auto run_with_avx2(Kernel kernel) {
    return kernel();
}
#endif

// The compiler builds the kernel once for each instruction set. Kernels capture by value, so that
// a store cannot be thought to change a loop's bounds, and keep to integers, so that all paths
// give the same bytes.
template <class Kernel>
auto vectorized(Kernel kernel) {
#ifdef __x86_64__
    if (instruction_set == InstructionSet::avx2) {
        return run_with_avx2(kernel);
    }
#endif
    return kernel();
}

}  // namespace sketches

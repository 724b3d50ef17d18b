// Runs a plain loop with the widest vector instructions that this processor has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/base/interrupt.hpp"

namespace sketches {

enum class InstructionSet { portable, avx2 };

// The best that this processor has. Tests lower it to compare the paths.
extern InstructionSet instruction_set;

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,bmi,bmi2,lzcnt,popcnt"), gnu::flatten]] auto run_with_avx2(Kernel kernel) {
    return kernel();
}
#endif

// The compiler builds the kernel once for each instruction set. A kernel captures by value, or the
// compiler would have to assume that each store might change the loop's bounds. It uses only
// integers, so that all instruction sets give the same bytes.
template <class Kernel>
auto vectorized(Kernel kernel) {
#ifdef __x86_64__
    if (instruction_set == InstructionSet::avx2) {
        return run_with_avx2(kernel);
    }
#endif
    return kernel();
}

// Makes each byte operation(it, the other's in the same place).
template <class Operation>
void combine_bytes(std::span<uint8_t> mine, std::span<const uint8_t> theirs, Operation operation) {
    for_each_piece(mine.size(), [=](size_t first, size_t end) {
        vectorized([=] {
            for (size_t i = first; i < end; ++i) {
                mine[i] = static_cast<uint8_t>(operation(mine[i], theirs[i]));
            }
        });
    });
}

}  // namespace sketches

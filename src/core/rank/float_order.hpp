// Doubles in PostgreSQL's order: -0 is 0, and NaN is one value that follows Infinity.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>

#include "core/base/hash.hpp"

namespace sketches {

inline constexpr uint64_t sign_bit = uint64_t{1} << 63;

// An integer that sorts as the double does.
inline uint64_t order_key(double value) {
    const uint64_t bits = canonical_bits(value);
    return bits ^ (sign_bit | (0 - (bits >> 63)));
}

inline bool is_finite_key(uint64_t key) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    return key > order_key(-infinity) && key < order_key(infinity);
}

inline double from_order_key(uint64_t key) {
    return std::bit_cast<double>(key ^ (sign_bit | ((key >> 63) - 1)));
}

}  // namespace sketches

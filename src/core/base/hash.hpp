// The hash of a value, and ways to draw more from it. All of it is part of the stored format.
#pragma once

#include <bit>
#include <cstdint>

#include "core/base/bytes.hpp"

// Compiled in, which makes hash_word a few instructions and leaves nothing to link at run time.
#define XXH_INLINE_ALL
#include <xxhash.h>

static_assert(XXH_VERSION_NUMBER >= 800, "XXH3 gives stable results from xxHash 0.8.0");

namespace sketches {

__extension__ using UInt128 = unsigned __int128;
__extension__ using Int128 = __int128;

// 64-bit XXH3, with seed 0.
uint64_t hash_bytes(Bytes bytes);

// The hash of a word's eight little-endian bytes.
[[gnu::always_inline, gnu::flatten]] inline uint64_t hash_word(uint64_t word) {
    const auto bytes = to_little_endian(word);
    return XXH3_64bits(bytes.data(), bytes.size());
}

// The hash of two words' sixteen bytes.
uint64_t hash_pair(uint64_t first, uint64_t second);

// The bits of a double, with -0 as 0 and every NaN alike.
inline uint64_t canonical_bits(double value) {
    constexpr uint64_t quiet_nan = 0x7ff8000000000000;
    constexpr uint64_t infinity = 0x7ff0000000000000;
    const auto bits = std::bit_cast<uint64_t>(value);
    const uint64_t magnitude = bits << 1 >> 1;
    if (magnitude == 0 || magnitude > infinity) [[unlikely]] {
        return magnitude == 0 ? 0 : quiet_nan;
    }
    return bits;
}

// Maps a hash evenly onto 0..range-1, by its top bits.
inline size_t scale_hash(uint64_t hash, size_t range) {
    return static_cast<size_t>(UInt128{hash} * range >> 64);
}

// The next of a hash's series, for sketches that pick several places by its top bits. This is a
// step of a multiplicative congruential generator, with a multiplier from Steele and Vigna.
inline uint64_t next_hash(uint64_t hash) {
    return hash * 0xd1342543de82ef95;
}

}  // namespace sketches

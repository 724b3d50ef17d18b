#include "core/base/hash.hpp"

// Compiled in, which specializes hash_word and leaves nothing to link at run time.
#define XXH_INLINE_ALL
#include <xxhash.h>

static_assert(XXH_VERSION_NUMBER >= 800, "XXH3 gives stable results from xxHash 0.8.0");

namespace sketches {

uint64_t hash_bytes(Bytes bytes) {
    return XXH3_64bits(bytes.data(), bytes.size());
}

[[gnu::flatten]] uint64_t hash_word(uint64_t word) {
    const auto bytes = to_little_endian(word);
    return XXH3_64bits(bytes.data(), bytes.size());
}

uint64_t hash_pair(uint64_t first, uint64_t second) {
    return hash_bytes(to_little_endian(UInt128{second} << 64 | first));
}

}  // namespace sketches

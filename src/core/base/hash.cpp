#include "core/base/hash.hpp"

// Compiled in, which lets a known length take its short cut and leaves nothing to link at run time.
#define XXH_INLINE_ALL
#include <xxhash.h>

static_assert(XXH_VERSION_NUMBER >= 800, "XXH3 gives stable results from xxHash 0.8.0");

namespace sketches {
namespace {

[[gnu::noinline]] uint64_t hash_any_length(Bytes bytes) {
    return XXH3_64bits(bytes.data(), bytes.size());
}

}  // namespace

// XXH3 has one way for 4 to 8 bytes and another for 9 to 16. Words fall on either side at random,
// so doing both costs less than the branch.
[[gnu::flatten]] uint64_t hash_bytes(Bytes bytes) {
    const size_t size = bytes.size();
    if (size < 4 || size > 16) {
        return hash_any_length(bytes);
    }
    static constexpr std::array<uint8_t, 9> padding{};
    const std::array long_enough{padding.data(), bytes.data()};
    const size_t is_long = size > 8 ? 1 : 0;
    const std::array hashes{XXH3_64bits(bytes.data(), std::min<size_t>(size, 8)),
                            XXH3_64bits(long_enough[is_long], std::max<size_t>(size, 9))};
    return hashes[is_long];
}

[[gnu::flatten]] uint64_t hash_pair(uint64_t first, uint64_t second) {
    const auto bytes = to_little_endian(UInt128{second} << 64 | first);
    return XXH3_64bits(bytes.data(), bytes.size());
}

}  // namespace sketches

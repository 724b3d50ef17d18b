#include "core/base/hash.hpp"

namespace sketches {

uint64_t hash_bytes(Bytes bytes) {
    return XXH3_64bits(bytes.data(), bytes.size());
}

uint64_t hash_pair(uint64_t first, uint64_t second) {
    return hash_bytes(to_little_endian(UInt128{second} << 64 | first));
}

}  // namespace sketches

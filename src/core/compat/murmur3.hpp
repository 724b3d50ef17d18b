#pragma once

#include <cstdint>

#include "core/base/bytes.hpp"

namespace sketches {

// The first half of Appleby's MurmurHash3 x64 128, with which postgresql-hll's users hash values.
uint64_t murmur3(Bytes bytes, uint32_t seed);

}  // namespace sketches

// Fields that are not whole bytes. Bits fill each byte from its lowest up.
#pragma once

#include "core/base/bytes.hpp"
#include "core/base/hash.hpp"

namespace sketches {

constexpr size_t bytes_for_bits(size_t bits) {
    return (bits + 7) / 8;
}

// The field of 0 to 63 bits that starts at a bit offset. Bits past the end read as zero.
inline uint64_t bits_at(Bytes bytes, size_t offset, int width) {
    const size_t first = offset / 8;
    UInt128 window = 0;
    if (first + sizeof window <= bytes.size()) [[likely]] {
        window = from_little_endian<UInt128>(bytes.data() + first);
    } else {
        for (size_t i = bytes.size(); i > first; --i) {
            window = window << 8 | bytes[i - 1];
        }
    }
    return static_cast<uint64_t>(window >> offset % 8) & ((uint64_t{1} << width) - 1);
}

class BitWriter {
  public:
    explicit BitWriter(Writer& out) : out_(out) {}

    // The value must fit the width, which is at most 64.
    void put(uint64_t value, int width) {
        pending_ |= UInt128{value} << pending_bits_;
        pending_bits_ += width;
        if (pending_bits_ >= 64) {
            out_.fixed<uint64_t>(static_cast<uint64_t>(pending_));
            pending_ >>= 64;
            pending_bits_ -= 64;
        }
    }

    // Pads the last byte with zeros.
    void finish() {
        const auto last = to_little_endian(pending_);
        out_.append(Bytes(last).first(bytes_for_bits(static_cast<size_t>(pending_bits_))));
    }

  private:
    Writer& out_;
    UInt128 pending_ = 0;
    int pending_bits_ = 0;
};

// Numbers of one width, read where they are stored: a byte that gives the width, then the fields.
class PackedArray {
  public:
    PackedArray() = default;
    PackedArray(Reader& in, size_t count);

    int64_t operator[](size_t i) const {
        return static_cast<int64_t>(bits_at(bytes_, i * static_cast<size_t>(width_), width_));
    }

    // Writes numbers that are not negative, as narrowly as the largest allows.
    static void write(Writer& out, std::span<const int64_t> numbers);

  private:
    int width_ = 0;
    Bytes bytes_;
};

// A set of evenly spread 32-bit keys, in about 33.5 - log2(count) bits each: the gaps between the
// ascending keys are Rice-coded. The caller stores the count.
void write_key_set(Writer& out, std::span<const uint32_t> ascending_keys);
Vector<uint32_t> read_key_set(Reader& in, size_t count, Memory memory);

}  // namespace sketches

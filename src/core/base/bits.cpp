#include "core/base/bits.hpp"

namespace sketches {
namespace {

// Takes the bytes that hold a number of bits.
Bytes take_bits(Reader& in, size_t bits) {
    const Bytes bytes = in.take(bytes_for_bits(bits));
    in.check(bits % 8 == 0 || bytes.back() >> bits % 8 == 0, "its padding is not zero");
    return bytes;
}

// How many low bits of a gap are stored plainly; the rest of it is counted out in zeros.
int plain_gap_bits(size_t count) {
    return std::clamp(32 - static_cast<int>(std::bit_width(count)), 0, 31);
}

}  // namespace

PackedArray::PackedArray(Reader& in, size_t count) : width_(in.fixed<uint8_t>()) {
    in.check(width_ >= 1 && width_ <= 63, "a field width is out of range");
    bytes_ = take_bits(in, count * static_cast<size_t>(width_));
}

void PackedArray::write(Writer& out, std::span<const int64_t> numbers) {
    uint64_t used_bits = 1;
    for (const int64_t number : numbers) {
        used_bits |= static_cast<uint64_t>(number);
    }
    const auto width = static_cast<uint8_t>(std::bit_width(used_bits));
    out.fixed<uint8_t>(width);
    BitWriter bits(out);
    for (const int64_t number : numbers) {
        bits.put(static_cast<uint64_t>(number), width);
    }
    bits.finish();
}

void write_key_set(Writer& out, std::span<const uint32_t> ascending_keys) {
    const int plain_bits = plain_gap_bits(ascending_keys.size());
    BitWriter bits(out);
    uint64_t least = 0;
    for (const uint64_t key : ascending_keys) {
        const uint64_t gap = key - least;
        for (uint64_t zeros = gap >> plain_bits; zeros > 0; --zeros) {
            bits.put(0, 1);
        }
        bits.put((gap & ((uint64_t{1} << plain_bits) - 1)) << 1 | 1, plain_bits + 1);
        least = key + 1;
    }
    bits.finish();
}

Vector<uint32_t> read_key_set(Reader& in, size_t count, Memory memory) {
    const Bytes bytes = in.rest();
    in.check(count <= bytes.size(), "it is cut short");
    const int plain_bits = plain_gap_bits(count);
    Vector<uint32_t> keys(count, memory);
    size_t offset = 0;
    uint64_t least = 0;
    for (uint32_t& key : keys) {
        const size_t start = offset;
        uint64_t window = 0;
        while ((window = bits_at(bytes, offset, 32)) == 0) {
            offset += 32;
            in.check(offset < bytes.size() * 8, "it is cut short");
        }
        offset += static_cast<size_t>(std::countr_zero(window));
        least += (offset - start) << plain_bits | bits_at(bytes, offset + 1, plain_bits);
        offset += static_cast<size_t>(plain_bits) + 1;
        in.check(least <= UINT32_MAX, "a key is out of range");
        key = static_cast<uint32_t>(least++);
    }
    take_bits(in, offset);
    return keys;
}

}  // namespace sketches

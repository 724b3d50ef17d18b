// Fields that are not whole bytes. Bits fill each byte from its lowest up.
#pragma once

#include <functional>

#include "core/base/bytes.hpp"
#include "core/base/hash.hpp"
#include "core/base/interrupt.hpp"

namespace sketches {

constexpr size_t bytes_for_bits(size_t bits) {
    return (bits + 7) / 8;
}

// A mask of 0 to 63 bits.
constexpr uint64_t low_bits(int width) {
    return (uint64_t{1} << width) - 1;
}

// The same, or all of a word from 64 bits on.
constexpr uint64_t low_bits_or_all(size_t width) {
    return width < 64 ? low_bits(static_cast<int>(width)) : UINT64_MAX;
}

// The bits from an offset to the end of the Word that starts in its byte. Those past the end of
// the bytes read as zero.
template <class Word>
Word window_at(Bytes bytes, size_t offset) {
    const size_t first = offset / 8;
    Word window = 0;
    if (first + sizeof window <= bytes.size()) [[likely]] {
        window = from_little_endian<Word>(bytes.data() + first);
    } else {
        for (size_t i = bytes.size(); i > first; --i) {
            window = window << 8 | bytes[i - 1];
        }
    }
    return window >> offset % 8;
}

// The field of 0 to 63 bits that starts at a bit offset. Bits past the end read as zero.
inline uint64_t bits_at(Bytes bytes, size_t offset, int width) {
    return static_cast<uint64_t>(window_at<UInt128>(bytes, offset)) & low_bits(width);
}

// Takes the bytes that hold a number of bits.
Bytes take_bits(Reader& in, size_t bits);

size_t count_ones(Bytes bytes);

inline bool any_set(Bytes bytes) {
    return std::any_of(bytes.begin(), bytes.end(), [](uint8_t byte) { return byte != 0; });
}

class BitWriter {
  public:
    explicit BitWriter(Writer& out) : out_(out) {}

    // The value must fit the width, which is at most 64.
    void put(uint64_t value, int width) {
        pending_ |= UInt128{value} << pending_bits_;
        pending_bits_ += width;
        if (pending_bits_ >= 64) {
            poll_interrupts_at(out_.bytes().size() / sizeof(uint64_t));
            out_.fixed<uint64_t>(static_cast<uint64_t>(pending_));
            pending_ >>= 64;
            pending_bits_ -= 64;
        }
    }

    void put_run(bool bit, uint64_t length) {
        for (; length > 63; length -= 63) {
            put(bit ? low_bits(63) : 0, 63);
        }
        put(bit ? low_bits(static_cast<int>(length)) : 0, static_cast<int>(length));
    }

    // Rice's code: the value's high part counted out in zeros, a one, then its low bits.
    void put_rice(uint64_t value, int plain_bits) {
        put_run(false, value >> plain_bits);
        put((value & low_bits(plain_bits)) << 1 | 1, plain_bits + 1);
    }

    // Elias's gamma code, for a value above 0: a zero for each bit below its highest, a one, then
    // those bits.
    void put_gamma(uint64_t value) {
        const int width = 63 - std::countl_zero(value | 1);
        put(0, width);
        put((value & low_bits(width)) << 1 | 1, width + 1);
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

// Reads what a BitWriter wrote. Bits past the end read as zero until finish() refuses them.
class BitReader {
  public:
    // A word, less the byte of which some bits may have been read.
    static constexpr int peek_bits = 56;

    explicit BitReader(Reader& in) : in_(in), bytes_(in.rest()) {}

    // At least the next peek_bits.
    [[nodiscard]] uint64_t peek() const { return window_at<uint64_t>(bytes_, offset_); }
    [[nodiscard]] size_t peeked_bits() const { return 64 - offset_ % 8; }
    void skip(size_t bits) { offset_ += bits; }

    // A field of 0 to 63 bits.
    uint64_t get(int width) {
        const uint64_t value = bits_at(bytes_, offset_, width);
        offset_ += static_cast<size_t>(width);
        return value;
    }

    // The number of zeros before the next one, which is skipped too.
    uint64_t get_zeros() {
        const size_t start = offset_;
        uint64_t window = 0;
        while ((window = peek()) == 0) {
            offset_ += peek_bits;
            check(offset_ < bytes_.size() * 8, "it is cut short");
        }
        offset_ += static_cast<size_t>(std::countr_zero(window)) + 1;
        return offset_ - start - 1;
    }

    uint64_t get_rice(int plain_bits) {
        const uint64_t high = get_zeros();
        check(high <= UINT64_MAX >> plain_bits, "a number is too long");
        return high << plain_bits | get(plain_bits);
    }

    uint64_t get_gamma() {
        const uint64_t width = get_zeros();
        check(width < 64, "a number is too long");
        return uint64_t{1} << width | get(static_cast<int>(width));
    }

    void check(bool holds, std::string_view otherwise) const { in_.check(holds, otherwise); }

    // Moves the Reader past what was read.
    void finish() { take_bits(in_, offset_); }

  private:
    Reader& in_;
    Bytes bytes_;
    size_t offset_ = 0;
};

// Numbers of one width, read where they are stored: a byte that gives the width, then the fields.
class PackedArray {
  public:
    PackedArray() = default;
    PackedArray(Reader& in, size_t count);

    int64_t operator[](size_t i) const {
        const size_t offset = i * static_cast<size_t>(width_);
        return static_cast<int64_t>(width_ <= BitReader::peek_bits
                                        ? window_at<uint64_t>(bytes_, offset) & low_bits(width_)
                                        : bits_at(bytes_, offset, width_));
    }

    // Writes numbers that are not negative, as narrowly as the largest allows.
    static void write(Writer& out, std::span<const int64_t> numbers);

  private:
    int width_ = 0;
    Bytes bytes_;
};

// Ascending keys, as the Rice codes of the gaps between them, which drops the leading bits that
// neighbours share. The caller stores the count.
template <class Items, class KeyOf = std::identity>
void write_gaps(Writer& out, const Items& ascending, int plain_bits, KeyOf key_of = {}) {
    BitWriter bits(out);
    uint64_t least = 0;
    for (const auto& item : ascending) {
        const uint64_t key = key_of(item);
        bits.put_rice(key - least, plain_bits);
        least = key + 1;
    }
    bits.finish();
}

// Reads those keys one at a time, and refuses any above the greatest.
class GapReader {
  public:
    GapReader(BitReader& bits, int plain_bits, uint64_t greatest, uint64_t least = 0)
        : bits_(bits), plain_bits_(plain_bits), greatest_(greatest), least_(least) {}

    uint64_t next() {
        const UInt128 key = least_ + bits_.get_rice(plain_bits_);
        bits_.check(key <= greatest_, "a key is out of range");
        least_ = key + 1;
        return static_cast<uint64_t>(key);
    }

  private:
    BitReader& bits_;
    int plain_bits_;
    uint64_t greatest_;
    UInt128 least_;
};

// The same for all of some keys of 32 bits, more quickly. Calls visit(key) for each.
template <class Visit>
void read_gaps(Reader& in, size_t count, int plain_bits, uint32_t greatest_key, Visit visit) {
    const uint64_t greatest = greatest_key;
    BitReader bits(in);
    uint64_t least = 0;
    // Finding where a code ends is what takes the time, and one load serves two that are short.
    for (size_t i = 0; i + 2 <= count; i += 2) {
        constexpr uint64_t stop = uint64_t{1} << 63;
        const uint64_t first = bits.peek();
        const uint64_t first_zeros = std::countr_zero(first | stop);
        const uint64_t second = first >> (first_zeros + 1 + plain_bits) % 64;
        const uint64_t second_zeros = std::countr_zero(second | stop);
        const uint64_t length = first_zeros + second_zeros + 2 * (uint64_t{1} + plain_bits);
        const auto gap_of = [plain_bits](uint64_t code, uint64_t zeros) {
            return zeros << plain_bits | (code >> (zeros + 1) & low_bits(plain_bits));
        };
        uint64_t one = least;
        uint64_t other = 1;
        if (length <= bits.peeked_bits()) [[likely]] {
            one += gap_of(first, first_zeros);
            other += one + gap_of(second, second_zeros);
            bits.skip(length);
        } else {
            one += std::min(bits.get_rice(plain_bits), greatest + 1);
            other += one + std::min(bits.get_rice(plain_bits), greatest + 1);
        }
        in.check(other <= greatest, "a key is out of range");
        visit(one);
        visit(other);
        least = other + 1;
    }
    if (count % 2 == 1) {
        visit(GapReader(bits, plain_bits, greatest, least).next());
    }
    bits.finish();
}

// The plain bits that suit the gaps of some keys spread evenly over 0..greatest.
constexpr int gap_bits(size_t count, uint64_t greatest) {
    return 63 - std::countl_zero(greatest / std::max<size_t>(count, 1) | 1);
}

// A set of evenly spread 32-bit keys, in about 33.5 - log2(count) bits each. The caller stores the
// count.
constexpr int key_gap_bits(size_t count) {
    return std::clamp(32 - static_cast<int>(std::bit_width(count)), 0, 31);
}

inline void write_key_set(Writer& out, std::span<const uint32_t> ascending_keys) {
    write_gaps(out, ascending_keys, key_gap_bits(ascending_keys.size()));
}

template <class Visit>
void read_key_set(Reader& in, size_t count, Visit visit) {
    in.check(count <= in.rest().size(), "it is cut short");
    read_gaps(in, count, key_gap_bits(count), UINT32_MAX,
              [&](uint64_t key) { visit(static_cast<uint32_t>(key)); });
}

}  // namespace sketches

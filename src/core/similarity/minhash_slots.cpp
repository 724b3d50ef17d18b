#include "core/similarity/minhash_slots.hpp"

#include "core/base/vectorized.hpp"

namespace sketches {
namespace {

template <class Compare>
size_t count_slots(StoredArray<uint32_t> mine, StoredArray<uint32_t> theirs, Compare compare) {
    return vectorized([=] {
        uint32_t count = 0;
        for (size_t i = 0; i < mine.size(); ++i) {
            count += compare(mine[i], theirs[i]) ? 1 : 0;
        }
        return count;
    });
}

}  // namespace

StoredSlots::StoredSlots(Form form, size_t size, Reader& in) {
    if (form == Form::empty) {
        return;
    }
    in.check(form == Form::dense, "its form is unknown");
    size_ = size;
    bits_ = in.fixed<uint8_t>();
    if (!is_truncated()) {
        bytes_ = in.take(size * sizeof(uint32_t));
        return;
    }
    in.check(bits_ >= 1 && bits_ <= Mark::max_truncated_bits, "a field width is out of range");
    const Bytes rest = in.rest();
    for (int bit = 0; bit < bits_; ++bit) {
        take_bits(in, size);
    }
    bytes_ = rest.first(bits_ * bytes_for_bits(size));
}

void StoredSlots::write(Writer& out, std::span<const uint32_t> marks, int bits) {
    out.fixed<uint8_t>(static_cast<uint8_t>(bits));
    if (bits == Mark::bits) {
        uint8_t* place = out.extend(marks.size_bytes()).data();
        for (const uint32_t mark : marks) {
            place = std::copy_n(to_little_endian(mark).begin(), sizeof mark, place);
        }
        return;
    }
    for (int bit = 0; bit < bits; ++bit) {
        size_t slot = 0;
        for (uint8_t& byte : out.extend(bytes_for_bits(marks.size()))) {
            uint32_t gathered = 0;
            for (int place = 0; place < 8 && slot < marks.size(); ++place) {
                gathered |= (marks[slot++] >> bit & 1) << place;
            }
            byte = static_cast<uint8_t>(gathered);
        }
    }
}

Bytes StoredSlots::plane(int bit) const {
    return bytes_.subspan(bit * bytes_for_bits(size_), bytes_for_bits(size_));
}

uint32_t StoredSlots::gather(size_t slot) const {
    uint32_t mark = 0;
    for (int bit = 0; bit < bits_; ++bit) {
        mark |= (plane(bit)[slot / 8] >> slot % 8 & 1U) << bit;
    }
    return mark;
}

size_t StoredSlots::count_equal(const StoredSlots& other) const {
    const int bits = std::min(bits_, other.bits_);
    if (bits == Mark::bits) {
        return count_slots(marks(), other.marks(), std::equal_to());
    }
    if (is_truncated() && other.is_truncated()) {
        return count_equal_planes(other, bits);
    }
    size_t equal = 0;
    for (size_t slot = 0; slot < size_; ++slot) {
        equal += (((*this)[slot] ^ other[slot]) & low_bits(bits)) == 0 ? 1 : 0;
    }
    return equal;
}

size_t StoredSlots::count_equal_planes(const StoredSlots& other, int bits) const {
    return vectorized([mine = *this, other, bits] {
        size_t equal = mine.size_;
        for (size_t first = 0; first < mine.size_; first += 64) {
            uint64_t differing = 0;
            for (int bit = 0; bit < bits; ++bit) {
                differing |= window_at<uint64_t>(mine.plane(bit), first) ^
                             window_at<uint64_t>(other.plane(bit), first);
            }
            equal -= std::popcount(differing);
        }
        return equal;
    });
}

size_t StoredSlots::count_lower(const StoredSlots& other) const {
    return count_slots(marks(), other.marks(), std::less());
}

void reject_truncated(std::string_view action) {
    fail(Fault::bad_parameter, concat("cannot ", action, " a truncated minhash"),
         "A truncated signature can only be compared. Truncate it last.");
}

}  // namespace sketches

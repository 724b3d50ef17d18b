#include "core/base/bytes.hpp"

#include "core/base/error.hpp"

namespace sketches {

void Writer::varint(uint64_t value) {
    for (; value >= 0x80; value >>= 7) {
        bytes_.push_back(static_cast<uint8_t>(value | 0x80));
    }
    bytes_.push_back(static_cast<uint8_t>(value));
}

void Writer::append(Bytes bytes) {
    std::copy(bytes.begin(), bytes.end(), extend(bytes.size()).begin());
}

std::span<uint8_t> Writer::extend(size_t size) {
    bytes_.resize(bytes_.size() + size);
    return std::span(bytes_).last(size);
}

uint64_t Reader::varint() {
    uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
        const uint64_t byte = fixed<uint8_t>();
        check(shift < 63 || byte <= 1, "a number is too long");
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80) {
            check(byte != 0 || shift == 0, "a number is too long");
            return value;
        }
    }
}

void Reader::reject(std::string_view reason) const {
    fail(Fault::damaged, concat("invalid ", type_name_, " value: ", reason),
         concat("Check that the value is whole, and was made as type ", type_name_, "."));
}

}  // namespace sketches

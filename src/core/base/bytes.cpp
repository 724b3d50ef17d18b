#include "core/base/bytes.hpp"

#include "core/base/error.hpp"

namespace sketches {

void Writer::varint(uint64_t value) {
    for (; value >= 0x80; value >>= 7) {
        fixed<uint8_t>(static_cast<uint8_t>(value | 0x80));
    }
    fixed<uint8_t>(static_cast<uint8_t>(value));
}

void Writer::append(Bytes bytes) {
    std::copy(bytes.begin(), bytes.end(), extend(bytes.size()).begin());
}

std::span<uint8_t> Writer::extend(size_t size) {
    return {take_room(size), size};
}

// A large body gets no room to spare, as it is mostly the last thing written.
void Writer::grow(size_t more) {
    Vector<uint8_t> larger(std::max(2 * room_.size(), size_ + more + 64), memory());
    std::memcpy(larger.data(), room_.data(), size_);
    room_.swap(larger);
}

void reject_value(std::string_view type_name, std::string_view reason) {
    fail(Fault::damaged, concat("invalid ", type_name, " value: ", reason),
         concat("Check that the value is whole, and was made as type ", type_name, "."));
}

}  // namespace sketches

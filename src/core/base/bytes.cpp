#include "core/base/bytes.hpp"

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace sketches {

void copy_bytes(Bytes bytes, uint8_t* to) {
    for_each_piece(bytes.size(), [=](size_t first, size_t end) {
        std::memcpy(to + first, bytes.data() + first, end - first);
    });
}

void Writer::append(Bytes bytes) {
    copy_bytes(bytes, take_room(bytes.size()));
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

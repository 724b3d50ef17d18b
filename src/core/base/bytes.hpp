// Stored bytes in and out: little-endian, at any alignment, with every read checked.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>

#include "core/base/memory.hpp"

namespace sketches {

using Bytes = std::span<const uint8_t>;

inline Bytes as_bytes(std::string_view text) {
    return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// A long copy answers a cancel.
void copy_bytes(Bytes bytes, uint8_t* to);

template <class T>
std::array<uint8_t, sizeof(T)> to_little_endian(T value) {
    auto bytes = std::bit_cast<std::array<uint8_t, sizeof(T)>>(value);
    if constexpr (std::endian::native == std::endian::big) {
        std::reverse(bytes.begin(), bytes.end());
    }
    return bytes;
}

template <class T>
T from_little_endian(const uint8_t* bytes) {
    T value;
    std::memcpy(&value, bytes, sizeof value);
    if constexpr (std::endian::native == std::endian::big) {
        value = std::bit_cast<T>(to_little_endian(value));
    }
    return value;
}

// An array of numbers, read where it is stored.
template <class T>
class StoredArray {
  public:
    StoredArray() = default;
    explicit StoredArray(Bytes bytes) : bytes_(bytes) {}

    [[nodiscard]] size_t size() const { return bytes_.size() / sizeof(T); }
    T operator[](size_t i) const { return from_little_endian<T>(bytes_.data() + i * sizeof(T)); }

    // The place of a value in an ascending array, or size() if it is absent.
    [[nodiscard]] size_t find(T value) const {
        size_t first = 0;
        for (size_t length = size(); length > 1; length -= length / 2) {
            first += (*this)[first + length / 2] <= value ? length / 2 : 0;
        }
        return size() > 0 && (*this)[first] == value ? first : size();
    }

    [[nodiscard]] bool ascends() const {
        for (size_t i = 1; i < size(); ++i) {
            if ((*this)[i - 1] >= (*this)[i]) {
                return false;
            }
        }
        return true;
    }

  private:
    Bytes bytes_;
};

constexpr size_t varint_size(uint64_t value) {
    return (static_cast<size_t>(std::bit_width(value | 1)) + 6) / 7;
}

class Writer {
  public:
    // Most sketches fit the first allocation.
    explicit Writer(Memory memory) : room_(1024, memory) {}

    template <class T>
    void fixed(std::type_identity_t<T> value) {
        std::memcpy(take_room(sizeof value), to_little_endian(value).data(), sizeof value);
    }

    // Seven bits a byte, lowest first; the top bit says that more follow.
    void varint(uint64_t value) {
        for (; value >= 0x80; value >>= 7) {
            fixed<uint8_t>(static_cast<uint8_t>(value | 0x80));
        }
        fixed<uint8_t>(static_cast<uint8_t>(value));
    }

    void append(Bytes bytes);

    // Another object's bytes, after their length.
    void nested(const auto& object) {
        Writer inner(memory());
        object.write(inner);
        varint(inner.bytes().size());
        append(inner.bytes());
    }

    // Appends zeros for the caller to fill. The span lasts until the next write.
    std::span<uint8_t> extend(size_t size);

    [[nodiscard]] Bytes bytes() const { return {room_.data(), size_}; }

    // For the working space of whoever is writing.
    [[nodiscard]] Memory memory() const { return room_.get_allocator().resource(); }

  private:
    uint8_t* take_room(size_t size) {
        if (size > room_.size() - size_) [[unlikely]] {
            grow(size);
        }
        return room_.data() + std::exchange(size_, size_ + size);
    }

    void grow(size_t more);

    Vector<uint8_t> room_;  // zeros past what has been written
    size_t size_ = 0;
};

[[noreturn, gnu::cold]] void reject_value(std::string_view type_name, std::string_view reason);

class Reader {
  public:
    // The type's name is for error messages.
    Reader(Bytes bytes, std::string_view type_name) : rest_(bytes), type_name_(type_name) {}

    Bytes take(size_t size) {
        check(size <= rest_.size(), "it is cut short");
        const Bytes taken = rest_.first(size);
        rest_ = rest_.subspan(size);
        return taken;
    }

    template <class T>
    T fixed() {
        return from_little_endian<T>(take(sizeof(T)).data());
    }

    template <class T>
    StoredArray<T> array(size_t count) {
        check(count <= rest_.size() / sizeof(T), "it is cut short");
        return StoredArray<T>(take(count * sizeof(T)));
    }

    [[gnu::always_inline]] uint64_t varint() {
        uint64_t byte = fixed<uint8_t>();
        uint64_t value = byte & 0x7f;
        for (int shift = 7; byte >= 0x80; shift += 7) {
            byte = fixed<uint8_t>();
            check(byte != 0 && (shift < 63 || byte == 1), "a number is too long");
            value |= (byte & 0x7f) << shift;
        }
        return value;
    }

    // A varint that must lie in low..high.
    [[gnu::always_inline]] uint64_t count(uint64_t low, uint64_t high) {
        const uint64_t value = varint();
        check(value >= low && value <= high, "a count is out of range");
        return value;
    }

    Bytes nested() { return take(varint()); }

    [[nodiscard]] Bytes rest() const { return rest_; }

    void finish() const { check(rest_.empty(), "it has bytes past its end"); }

    void check(bool holds, std::string_view otherwise) const {
        if (!holds) [[unlikely]] {
            reject(otherwise);
        }
    }

    [[noreturn, gnu::always_inline]] void reject(std::string_view reason) const {
        reject_value(type_name_, reason);
    }

  private:
    Bytes rest_;
    std::string_view type_name_;
};

}  // namespace sketches

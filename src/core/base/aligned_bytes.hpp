// Zeroed bytes that start where a cache line does, so that a block of that size is one line and not
// two. A memory context aligns only to 8.
#pragma once

#include <span>

#include "core/base/memory.hpp"
#include "core/base/prefetch.hpp"

namespace sketches {

class AlignedBytes {
  public:
    AlignedBytes(size_t size, Memory memory)
        : storage_(size > 0 ? size + cache_line - 1 : 0, memory),
          first_(-reinterpret_cast<uintptr_t>(storage_.data()) % cache_line),
          size_(size) {}

    AlignedBytes(Bytes bytes, Memory memory) : AlignedBytes(bytes.size(), memory) {
        copy_bytes(bytes, data());
    }

    // As a range, it converts to a span.
    [[nodiscard]] uint8_t* data() { return storage_.data() + first_; }
    [[nodiscard]] const uint8_t* data() const { return storage_.data() + first_; }
    [[nodiscard]] uint8_t* begin() { return data(); }
    [[nodiscard]] const uint8_t* begin() const { return data(); }
    [[nodiscard]] uint8_t* end() { return data() + size_; }
    [[nodiscard]] const uint8_t* end() const { return data() + size_; }
    [[nodiscard]] size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }

  private:
    Vector<uint8_t> storage_;
    size_t first_;
    size_t size_;
};

}  // namespace sketches

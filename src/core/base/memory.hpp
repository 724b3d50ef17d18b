// A sketch takes all its memory from the resource that it was made with, so that the caller can
// account for it and release it wholesale.
#pragma once

#include <cstddef>
#include <memory_resource>
#include <vector>

namespace sketches {

using Memory = std::pmr::memory_resource*;

template <class T>
using Vector = std::pmr::vector<T>;

// No sketch may be larger than this when stored.
inline constexpr size_t max_sketch_bytes = size_t{256} << 20;

// What the limit leaves for the body after the longest header.
inline constexpr size_t max_body_bytes = max_sketch_bytes - 128;

// Unlike clear(), gives the memory back.
template <class T>
void release(Vector<T>& vector) {
    Vector<T>(vector.get_allocator()).swap(vector);
}

}  // namespace sketches

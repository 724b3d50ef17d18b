// How a t-digest orders its centroids and joins them.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/memory.hpp"

namespace sketches {

struct Centroid {
    double mean;
    int64_t weight;
    bool is_exact;  // every value in it equals the mean
};

// Two ascending lists as one, in which equal values share an exact centroid.
Vector<Centroid> interleave(std::span<const Centroid> centroids,
                            std::span<const uint64_t> order_keys, Memory memory);

// Joins neighbours, so that about `target` centroids would be left if each were filled to its
// limit. One that is over the limit already stays as it is.
void cluster(Vector<Centroid>& centroids, double target);

}  // namespace sketches

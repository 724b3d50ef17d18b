#include "core/rank/tdigest_centroids.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/rank/float_order.hpp"

namespace sketches {
namespace {

// A centroid at quantile q may hold a share of the weight in proportion to (q (1 - q))^(3/4). That
// lies between the arcsine scale (1/2), whose tails are too blunt, and the logit scale (1), whose
// middle is. Square roots round alike on every machine, which logarithms do not.
double relative_size_at(double q) {
    const double root = std::sqrt(q * (1 - q));
    return root * std::sqrt(root);
}

// The integral of 1 / relative_size_at over 0..1, which is Beta(1/4, 1/4).
constexpr double scale_length = 7.4163;

}  // namespace

Vector<Centroid> interleave(std::span<const Centroid> centroids,
                            std::span<const uint64_t> order_keys, Memory memory) {
    Vector<Centroid> merged(centroids.size() + order_keys.size(), memory);
    Centroid* end = merged.data();
    Centroid* last_exact = nullptr;
    const auto append = [&](const Centroid& next) {
        if (next.is_exact && last_exact != nullptr && last_exact->mean == next.mean) {
            last_exact->weight += next.weight;
            return;
        }
        last_exact = next.is_exact ? end : last_exact;
        *end++ = next;
    };

    auto key = order_keys.begin();
    const auto append_values_below = [&](uint64_t limit) {
        for (; key != order_keys.end() && *key < limit; ++key) {
            append({from_order_key(*key), 1, true});
        }
    };
    for (const Centroid& centroid : centroids) {
        append_values_below(order_key(centroid.mean));
        append(centroid);
    }
    append_values_below(UINT64_MAX);
    merged.resize(static_cast<size_t>(end - merged.data()));
    return merged;
}

void cluster(Vector<Centroid>& centroids, double target) {
    int64_t total = 0;
    for (const Centroid& centroid : centroids) {
        total += centroid.weight;
    }
    const double limit_factor = static_cast<double>(total) * scale_length / target;
    const double per_row = 1 / static_cast<double>(total);
    // Weights scaled by a power of two to below 1 lose nothing, and keep the sums finite.
    const double unit =
        std::ldexp(1.0, -static_cast<int>(std::bit_width(static_cast<uint64_t>(total))));

    size_t kept = 0;
    int64_t before = 0;
    for (size_t next = 0; next < centroids.size();) {
        const Centroid first = centroids[next++];
        const double q = std::min(1.0, static_cast<double>(before) * per_row);
        const double limit = limit_factor * relative_size_at(q);
        Centroid joined = first;
        double sum = static_cast<double>(first.weight) * unit * first.mean;
        for (; next < centroids.size() &&
               static_cast<double>(joined.weight + centroids[next].weight) <= limit;
             ++next) {
            joined.weight += centroids[next].weight;
            sum += static_cast<double>(centroids[next].weight) * unit * centroids[next].mean;
        }
        if (joined.weight > first.weight) {
            const double mean = sum / (static_cast<double>(joined.weight) * unit);
            joined.mean = std::clamp(mean, first.mean, centroids[next - 1].mean) + 0.0;
            joined.is_exact = false;
        }
        centroids[kept++] = joined;
        before += joined.weight;
    }
    centroids.resize(kept);
}

}  // namespace sketches

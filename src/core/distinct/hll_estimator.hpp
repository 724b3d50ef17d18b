// From HyperLogLog registers to a count.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "core/base/bytes.hpp"

namespace sketches {

enum class HllEstimator {
    improved,  // Ertl, 2017
    classic,   // Flajolet, Fusy, Gandouet and Meunier, 2007
    loglog,    // Durand and Flajolet, 2003
};

HllEstimator hll_estimator_named(std::string_view name);

// How many registers hold each rank, which is all that an estimator needs.
inline constexpr int max_counted_rank = 63;
using RankCounts = std::array<uint32_t, max_counted_rank + 1>;

struct RankRange {
    uint8_t least;
    uint8_t greatest;
};

RankRange rank_range(Bytes registers);
RankCounts count_ranks(Bytes registers);

// A register at max_rank has run out of hash bits.
double estimate_cardinality(const RankCounts& counts, int max_rank, HllEstimator estimator);

// The same, and quicker than counting the ranks first.
double estimate_cardinality(Bytes registers, int max_rank, HllEstimator estimator);

// With the paper's correction for hashes that collide, if they have few bits.
double classic_estimate(const RankCounts& counts, int hash_bits);

double hll_relative_error(size_t registers);

struct HllOverlap {
    double in_both;
    double in_either;

    // By inclusion and exclusion. Estimates at one size share most of their error, which cancels.
    static HllOverlap of_counts(double a, double b, double in_either) {
        return {std::clamp(a + b - in_either, 0.0, std::min({a, b, in_either})), in_either};
    }

    [[nodiscard]] double jaccard() const { return in_both > 0 ? in_both / in_either : 0; }
};

}  // namespace sketches

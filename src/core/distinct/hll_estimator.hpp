// From HyperLogLog registers to a count.
#pragma once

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
using RankCounts = std::array<uint32_t, 64>;

RankCounts count_ranks(Bytes registers);

// A register at max_rank has run out of hash bits.
double estimate_cardinality(const RankCounts& counts, int max_rank, HllEstimator estimator);

double hll_relative_error(size_t registers);

}  // namespace sketches

#include "core/distinct/hll.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/vectorized.hpp"

namespace sketches {
namespace {

// A key is the top half of a hash: the index of the finest register, then a tail that shows the
// rank. A tail with too few ones to be sure of that is replaced by the rank itself.
constexpr int tail_bits = 32 - HllParams::max_log2m;
constexpr uint32_t tail_mask = (1U << tail_bits) - 1;
constexpr uint32_t least_plain_tail = 64;
constexpr int rank_bits = 64 - HllParams::max_log2m;

// A hash that gives a register this rank.
uint64_t hash_for_register(uint64_t index, int rank, int log2m) {
    return index << (64 - log2m) | (uint64_t{1} << (64 - log2m)) >> rank;
}

}  // namespace

uint32_t Hll::key_of(uint64_t hash) {
    const auto top = static_cast<uint32_t>(hash >> 32);
    if ((top & tail_mask) >= least_plain_tail) [[likely]] {
        return top;
    }
    const int zeros = std::min(std::countl_zero(hash << HllParams::max_log2m), rank_bits);
    return (top & ~tail_mask) | static_cast<uint32_t>(zeros + 1);
}

// A hash that has this key, and so the same effect on registers as any other that has it.
uint64_t Hll::hash_like(uint32_t key) {
    const uint32_t tail = key & tail_mask;
    if (tail >= least_plain_tail) [[likely]] {
        return uint64_t{key} << 32;
    }
    return hash_for_register(key >> tail_bits, static_cast<int>(tail), HllParams::max_log2m);
}

bool Hll::is_key(uint32_t key) {
    return key_of(hash_like(key)) == key;
}

void Hll::insert_key(uint32_t key) {
    if (!is_sparse()) {
        raise_register(hash_like(key));
        return;
    }
    // The smallest tables would be left behind in each group's memory, and be larger together.
    if (keys_.size() == 0) {
        keys_.reserve(std::min<size_t>(params().max_keys(), 32));
    }
    keys_.insert(key);
    if (keys_.size() > params().max_keys()) {
        make_dense();
    }
}

void Hll::make_dense() {
    if (is_sparse()) {
        registers_.resize(params().registers());
        keys_.for_each([&](auto entry) { raise_register(hash_like(entry.key)); });
        keys_.clear();
    }
}

void Hll::absorb_no_coarser(const Hll& other) {
    const int other_log2m = other.params().log2m();
    if (other.is_sparse()) {
        other.keys_.for_each([&](auto entry) { insert_key(entry.key); });
        return;
    }
    make_dense();
    if (other_log2m == params().log2m()) {
        combine_bytes(registers_, other.registers_,
                      [](uint8_t mine, uint8_t theirs) { return std::max(mine, theirs); });
        return;
    }
    for (size_t i = 0; i < other.registers_.size(); ++i) {
        if (other.registers_[i] > 0) {
            raise_register(hash_for_register(i, other.registers_[i], other_log2m));
        }
    }
}

double Hll::cardinality(HllEstimator estimator) const {
    if (is_sparse()) {
        return static_cast<double>(keys_.size());
    }
    return estimate_cardinality(registers_, params().max_rank(), estimator);
}

double Hll::expected_error() const {
    return is_sparse() ? 0 : hll_relative_error(params().registers());
}

Bounds Hll::bounds(double confidence) const {
    const double estimate = cardinality();
    if (!is_sparse()) {
        return count_bounds(estimate, expected_error(), confidence);
    }
    // Two values are missed as one if they share a key. The replaced tails add a twelfth to the
    // chance of that.
    const double collisions = estimate * (estimate - 1) / 2 * 0x1p-32 * 13 / 12;
    const auto missed = static_cast<double>(poisson_upper_bound(collisions, confidence));
    return {estimate, estimate, estimate + missed};
}

HllOverlap Hll::overlap(const Hll& other, Memory scratch) const {
    check_kind(other.kind());
    if (empty() || other.empty()) {
        return {0, cardinality() + other.cardinality()};
    }
    if (is_sparse() && other.is_sparse()) {
        double shared = 0;
        keys_.for_each([&](auto entry) { shared += other.keys_.contains(entry.key) ? 1 : 0; });
        return {shared, cardinality() + other.cardinality() - shared};
    }
    Hll both = copy(scratch);
    both.merge(other);
    return HllOverlap::of_counts(folded(both.params(), scratch).cardinality(),
                                 other.folded(both.params(), scratch).cardinality(),
                                 both.cardinality());
}

}  // namespace sketches

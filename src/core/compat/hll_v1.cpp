#include "core/compat/hll_v1.hpp"

#include <algorithm>
#include <cmath>

namespace sketches {

void HllV1::add_to_few(uint64_t hash) {
    if (content_ == Content::registers) {
        raise_register(hash & (params_.registers() - 1), rank_of(hash));
    } else if (!is_undefined()) {
        content_ = Content::hashes;
        hashes_.insert(hash);
        if (hashes_.size() > params_.max_explicit()) {
            use_registers();
        }
    }
}

void HllV1::raise_register(size_t index, uint8_t rank) {
    if (!registers_.empty()) {
        registers_[index] = std::max(registers_[index], rank);
    } else if (rank > 0) {
        uint8_t& kept = few_registers_.insert(static_cast<uint32_t>(index));
        kept = std::max(kept, rank);
        if (few_registers_.size() > params_.registers() / 32) {
            use_all_registers();
        }
    }
}

void HllV1::use_registers() {
    content_ = Content::registers;
    hashes_.for_each([&](auto entry) {
        raise_register(entry.key & (params_.registers() - 1), rank_of(entry.key));
    });
    hashes_.clear();
}

void HllV1::use_all_registers() {
    if (!registers_.empty()) {
        return;
    }
    if (params_.registers() > max_sketch_bytes / 2) {
        fail(Fault::too_large,
             concat("log2m must be at most 27 for an hll this full, not ", params_.log2m()),
             "A sketch may take at most 256 MiB. Use hll_fold.");
    }
    registers_.resize(params_.registers());
    few_registers_.for_each([&](auto entry) { registers_[entry.key] = entry.value; });
    few_registers_.clear();
}

void HllV1::merge(const HllV1& other) {
    if (empty() && (!other.empty() || other.params_.arguments() < params_.arguments())) {
        *this = other.copy(memory());
    } else if (!other.empty()) {
        if (params_.with_log2m(other.params_.log2m()) != other.params_) {
            check_same_params(params_, other.params_);
        }
        if (other.params_.log2m() < params_.log2m()) {
            *this = folded(other.params_.log2m(), memory());
        }
        absorb_no_coarser(other);
    }
}

HllV1 HllV1::folded(int log2m, Memory memory) const {
    HllV1 result(
        params_.with_log2m(in_range("log2m", log2m, std::min(4, params_.log2m()), params_.log2m())),
        memory);
    if (content_ == Content::hashes && log2m == params_.log2m()) {
        // Another writer may list more hashes than we would.
        result.content_ = Content::hashes;
        hashes_.for_each([&](auto entry) { result.hashes_.insert(entry.key); });
    } else {
        result.absorb_no_coarser(*this);
    }
    return result;
}

void HllV1::absorb_no_coarser(const HllV1& other) {
    if (is_undefined() || other.is_undefined()) {
        *this = HllV1(params_, memory());
        content_ = Content::undefined;
        return;
    }
    other.hashes_.for_each([&](auto entry) { add(entry.key); });
    if (other.content_ != Content::registers) {
        return;
    }
    use_registers();
    // The index bits that a fold drops become the lowest bits of what gives the rank.
    const int dropped_bits = other.params_.log2m() - params_.log2m();
    other.for_each_register(memory(), [&](size_t index, int rank) {
        const size_t dropped = index >> params_.log2m();
        rank = dropped != 0 ? std::countr_zero(dropped) + 1 : rank + dropped_bits;
        raise_register(index & (params_.registers() - 1),
                       static_cast<uint8_t>(std::min(rank, params_.max_rank())));
    });
}

size_t HllV1::filled_registers() const {
    return few_registers_.size() + registers_.size() -
           static_cast<size_t>(std::count(registers_.begin(), registers_.end(), 0));
}

// The rank from which a register tells nothing more.
int HllV1::saturated_rank() const {
    return std::min({params_.max_rank(), 65 - params_.log2m(), max_counted_rank});
}

RankCounts HllV1::rank_counts() const {
    const int saturated = saturated_rank();
    if (registers_.size() >= 4 && saturated == params_.max_rank()) {
        return count_ranks(registers_);
    }
    RankCounts counts{static_cast<uint32_t>(params_.registers() - filled_registers())};
    for_each_register(memory(),
                      [&](size_t /*index*/, int rank) { ++counts[std::min(rank, saturated)]; });
    return counts;
}

double HllV1::cardinality(HllEstimator estimator) const {
    if (content_ != Content::registers) {
        return static_cast<double>(hashes_.size());
    }
    if (estimator == HllEstimator::classic) {
        return classic_estimate(rank_counts(), params_.max_rank() - 1 + params_.log2m());
    }
    return estimate_cardinality(rank_counts(), saturated_rank(), estimator);
}

// Only the registers that are not saturated inform the estimate.
double HllV1::expected_error() const {
    if (content_ != Content::registers) {
        return 0;
    }
    return hll_relative_error(
        std::max<size_t>(3, params_.registers() - rank_counts()[saturated_rank()]));
}

// The classic estimate is biased in places, so the bounds come from the improved one.
Bounds HllV1::bounds(double confidence) const {
    const double estimate = cardinality(HllEstimator::classic);
    const double improved = cardinality(HllEstimator::improved);
    Bounds sound = count_bounds(improved, expected_error(), confidence);
    if (improved >= 0x1p64) {
        sound.low = std::ldexp(1.0, saturated_rank() - 1 + params_.log2m());
    }
    return {estimate, std::min(estimate, sound.low), std::max(estimate, sound.high)};
}

HllOverlap HllV1::overlap(const HllV1& other, Memory scratch) const {
    const auto count = [](const HllV1& sketch) {
        return sketch.cardinality(HllEstimator::improved);
    };
    if (empty() || other.empty()) {
        return {0, count(*this) + count(other)};
    }
    if (content_ == Content::hashes && other.content_ == Content::hashes) {
        return HllOverlap::of_sets(hashes_, other.hashes_);
    }
    HllV1 both = copy(scratch);
    both.merge(other);
    const int log2m = both.params_.log2m();
    return HllOverlap::of_counts(count(folded(log2m, scratch)), count(other.folded(log2m, scratch)),
                                 count(both));
}

}  // namespace sketches

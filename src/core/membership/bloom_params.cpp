#include "core/membership/bloom_params.hpp"

#include <algorithm>
#include <cmath>

namespace sketches {
namespace {

constexpr double block_bits = BloomParams::block_bits;
constexpr int64_t max_blocks = max_body_bytes / BloomParams::block_bytes;
constexpr double min_fp_rate = 1e-12;
constexpr int max_bits_per_value = 40;  // log2(1 / min_fp_rate)

// The mean of (the share of a block's bits that are set)^power, after some bits were drawn with
// replacement. The share is taken as log-normal, with its exact mean and variance.
double mean_fill_power(double draws, double power) {
    if (draws == 0) {
        return 0;
    }
    const double clear = std::pow(1 - 1 / block_bits, draws);
    const double both_clear = std::pow(1 - 2 / block_bits, draws);
    const double variance = (clear - both_clear) / block_bits + both_clear - clear * clear;
    const double fill = 1 - clear;
    const double spread = power * (power - 1) / 2 * variance / (fill * fill);
    return std::min(1.0, std::pow(fill, power) * std::exp(spread));
}

// Whether a filter of this shape keeps to the rate. Blocks get unequal, Poisson-distributed loads,
// which is why the classic formula is too hopeful (Putze, Sanders and Singler, 2007).
bool keeps_rate(int64_t capacity, double fp_rate, int64_t blocks, int bits_per_value) {
    const double k = bits_per_value;
    const double mean_load = static_cast<double>(capacity) / static_cast<double>(blocks);
    if (mean_load * k > 4 * block_bits) {
        return false;
    }
    double rate = 0;
    double squared_rate = 0;
    double covariance_with_load = 0;
    const double reach = 8 * std::sqrt(mean_load);
    for (auto i = static_cast<int>(std::max(0.0, mean_load - reach)); i < mean_load + reach + 32;
         ++i) {
        const double load = i;
        const double chance =
            std::exp(load * std::log(mean_load) - mean_load - std::lgamma(load + 1));
        const double block_rate = mean_fill_power(load * k, k);
        rate += chance * block_rate;
        squared_rate += chance * mean_fill_power(load * k, 2 * k);
        covariance_with_load += chance * block_rate * (load - mean_load);
    }
    // The promise is for each filter and not for the average one, so leave room for three
    // deviations between filters, and a tenth for whoever measures. The loads add up to the
    // capacity, so the part of the variance that follows the load cancels.
    const double variance =
        squared_rate - rate * rate - covariance_with_load * covariance_with_load / mean_load;
    const double deviation = std::sqrt(std::max(0.0, variance) / static_cast<double>(blocks));
    return rate <= 0.9 * fp_rate && rate + 3 * deviation <= fp_rate;
}

// The least number in 1..limit for which a condition holds from then on, or else limit + 1.
template <class Condition>
int64_t least_where(int64_t limit, Condition holds) {
    int64_t low = 1;
    for (int64_t high = limit + 1; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        if (holds(middle)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

// The classic filter's best number of bits. A blocked one does best with as many or fewer.
int classic_bits_per_value(double fp_rate) {
    return static_cast<int>(std::ceil(-std::log2(fp_rate)));
}

int64_t max_capacity(double fp_rate) {
    int64_t best = 0;
    for (int k = classic_bits_per_value(fp_rate); k >= 1; --k) {
        const auto too_many = [&](int64_t n) { return !keeps_rate(n, fp_rate, max_blocks, k); };
        best = std::max(best, least_where(max_blocks << 12, too_many) - 1);
    }
    return best;
}

BloomParams::Shape smallest_shape(int64_t capacity, double fp_rate) {
    BloomParams::Shape best{max_blocks + 1, 0};
    for (int k = classic_bits_per_value(fp_rate); k >= 1; --k) {
        const int64_t blocks = least_where(
            max_blocks, [&](int64_t tried) { return keeps_rate(capacity, fp_rate, tried, k); });
        if (blocks > best.blocks) {
            break;
        }
        best = {static_cast<uint32_t>(blocks), static_cast<uint8_t>(k)};
    }
    if (best.blocks > max_blocks) {
        fail(Fault::too_large,
             concat("capacity must be between 1 and ", max_capacity(fp_rate), " at fp_rate ",
                    fp_rate, ", not ", capacity),
             "A sketch may take at most 256 MiB. Raise fp_rate, or split the values among "
             "several filters.");
    }
    return best;
}

// The search takes about a millisecond, and a query asks the same for each of its groups.
BloomParams::Shape remembered_shape(int64_t capacity, double fp_rate) {
    struct Answer {
        BloomParams::Arguments question;
        BloomParams::Shape shape;
    };
    static std::array<Answer, 8> answers{};
    static size_t next = 0;

    const BloomParams::Arguments question{capacity, fp_rate};
    for (const Answer& answer : answers) {
        if (answer.question == question) {
            return answer.shape;
        }
    }
    const BloomParams::Shape shape = smallest_shape(capacity, fp_rate);
    answers[next++ % answers.size()] = {question, shape};
    return shape;
}

}  // namespace

BloomParams::BloomParams(int64_t capacity, double fp_rate, Shape shape)
    : capacity_(in_range("capacity", capacity, 1, INT64_MAX)),
      fp_rate_(fraction_from("fp_rate", fp_rate, min_fp_rate)),
      shape_(shape) {}

BloomParams::BloomParams(int64_t capacity, double fp_rate) : BloomParams(capacity, fp_rate, {}) {
    shape_ = remembered_shape(capacity, fp_rate);
}

void BloomParams::write(Writer& out) const {
    out.fixed<int64_t>(capacity_);
    out.fixed<double>(fp_rate_);
    out.fixed<uint32_t>(shape_.blocks);
    out.fixed<uint8_t>(shape_.bits_per_value);
}

BloomParams BloomParams::read(Reader& in) {
    const auto capacity = in.fixed<int64_t>();
    const auto fp_rate = in.fixed<double>();
    const Shape shape{in.fixed<uint32_t>(), in.fixed<uint8_t>()};
    in.check(shape.blocks >= 1 && shape.blocks <= max_blocks && shape.bits_per_value >= 1 &&
                 shape.bits_per_value <= max_bits_per_value,
             "its shape is out of range");
    return {capacity, fp_rate, shape};
}

}  // namespace sketches

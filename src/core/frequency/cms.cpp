#include "core/frequency/cms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace sketches {

// The shape is e / epsilon by ln(1 / delta), rounded up.
CmsParams::CmsParams(double epsilon, double delta, int32_t top)
    : CounterParams(epsilon, delta, top) {
    uint32_t rows = 0;
    for (double scaled = delta; scaled < 1; ++rows) {
        scaled *= std::numbers::e;
    }
    set_shape(std::ceil(std::numbers::e / epsilon), rows, std::numbers::e * rows / max_counters);
}

// By Markov's inequality a row's noise passes t times its mean with a chance of at most 1/t, and
// the estimate is off only if that happens in every row.
int64_t CmsParams::noise(int64_t total, double confidence, size_t terms) const {
    const double mean = static_cast<double>(total) / static_cast<double>(width());
    const double t = std::pow(1 - confidence, -1 / static_cast<double>(depth()));
    return saturated(static_cast<double>(terms) * mean * t);
}

CmsEstimator cms_estimator_named(std::string_view name) {
    if (name == "min") {
        return CmsEstimator::min;
    }
    if (name == "mean_min") {
        return CmsEstimator::mean_min;
    }
    fail(Fault::bad_parameter, concat("estimator must be 'min' or 'mean_min', not '", name, "'"));
}

int64_t Cms::View::frequency(const Kind& kind, uint64_t hash, CmsEstimator estimator) const {
    stored_.check_kind(kind);
    return estimator == CmsEstimator::mean_min && is_dense() ? mean_min_estimate(hash)
                                                             : estimate(hash);
}

// Takes from each counter the mean of the others in its row, as its share of the noise. That keeps
// the counters' order, so the median of the results comes from the median counter.
int64_t Cms::View::mean_min_estimate(uint64_t hash) const {
    std::array<int64_t, CmsParams::max_depth> counters{};
    size_t depth = 0;
    stored_.params.for_each_counter(
        hash, [&](size_t index, uint64_t /*hash*/) { counters[depth++] = body_.counts[index]; });
    std::sort(counters.begin(), counters.begin() + depth);
    const int64_t median = std::midpoint(counters[(depth - 1) / 2], counters[depth / 2]);
    const auto others = static_cast<Int128>(stored_.params.width()) - 1;
    const Int128 noise = (Int128{total()} - median + others / 2) / others;
    return static_cast<int64_t>(std::clamp<Int128>(median - noise, 0, counters[0]));
}

Bounds Cms::View::bounds(const Kind& kind, uint64_t hash, double confidence) const {
    checked_confidence(confidence);
    const int64_t noise = is_dense() ? stored_.params.noise(total(), confidence) : 0;
    return bounds_below(frequency(kind, hash), noise).as_doubles();
}

UInt128 Cms::View::inner_product(const View& other) const {
    stored_.check_kind(other.stored_.kind);
    if (total() == 0 || other.total() == 0) {
        return 0;
    }
    check_same_params(stored_.params, other.stored_.params);
    if (!is_dense() || !other.is_dense()) {
        return is_dense() ? other.inner_product_of_listed(*this) : inner_product_of_listed(other);
    }
    const size_t width = stored_.params.width();
    UInt128 least = ~UInt128{0};
    for (size_t row_start = 0; row_start < stored_.params.counters(); row_start += width) {
        UInt128 sum = 0;
        for (size_t i = row_start; i < row_start + width; ++i) {
            sum += static_cast<UInt128>(Int128{body_.counts[i]} * other.body_.counts[i]);
        }
        least = std::min(least, sum);
    }
    return least;
}

UInt128 Cms::View::inner_product_of_listed(const View& other) const {
    UInt128 sum = 0;
    for (size_t i = 0; i < body_.hashes.size(); ++i) {
        sum += static_cast<UInt128>(Int128{body_.counts[i]} * other.estimate(body_.hashes[i]));
    }
    return sum;
}

}  // namespace sketches

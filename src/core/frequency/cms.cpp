#include "core/frequency/cms.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

namespace sketches {
namespace {

constexpr double min_delta = 1e-12;
constexpr size_t max_counters = max_body_bytes / sizeof(int64_t);

// Calls visit(index) for the hash's counter in each row.
template <class Visit>
void for_each_counter(const CmsParams& params, uint64_t hash, Visit visit) {
    const size_t width = params.width();
    const size_t end = params.counters();
    for (size_t row_start = 0; row_start < end; row_start += width) {
        visit(row_start + scale_hash(hash, width));
        hash = next_hash(hash);
    }
}

}  // namespace

// The shape is e / epsilon by ln(1 / delta), rounded up. It is part of the format, so it is found
// with single IEEE operations, which round alike everywhere, and not with log().
CmsParams::CmsParams(double epsilon, double delta)
    : epsilon_(proper_fraction("epsilon", epsilon)),
      delta_(fraction_from("delta", delta, min_delta)) {
    double scaled = delta;
    for (; scaled < 1; ++depth_) {
        scaled *= std::numbers::e;
    }
    const double width = std::ceil(std::numbers::e / epsilon);
    if (width * depth_ > max_counters) {
        const double least = std::ceil(std::numbers::e * depth_ / max_counters * 1e10 + 1) / 1e10;
        fail(Fault::too_large,
             concat("epsilon must be at least ", least, " and below 1 at delta ", delta, ", not ",
                    epsilon),
             "A sketch may take at most 256 MiB.");
    }
    width_ = static_cast<uint32_t>(width);
}

void CmsParams::write(Writer& out) const {
    out.fixed<double>(epsilon_);
    out.fixed<double>(delta_);
}

CmsParams CmsParams::read(Reader& in) {
    return {in.fixed<double>(), in.fixed<double>()};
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

void Cms::tally(uint64_t hash, int64_t weight) {
    if (!is_sparse()) {
        raise_counters(hash, weight);
        return;
    }
    listed_.insert(hash) += weight;
    if (listed_.size() > params().max_listed()) {
        make_dense();
    }
}

void Cms::raise_counters(uint64_t hash, int64_t weight) {
    for_each_counter(params(), hash, [&](size_t index) { counters_[index] += weight; });
}

void Cms::make_dense() {
    if (is_sparse()) {
        counters_.resize(params().counters());
        listed_.for_each([&](auto entry) { raise_counters(entry.key, entry.value); });
        listed_.clear();
    }
}

void Cms::absorb(const Cms& other) {
    check_same_params(params(), other.params());
    total_ = add_counts(total_, other.total_);
    if (other.is_sparse()) {
        other.listed_.for_each([&](auto entry) { tally(entry.key, entry.value); });
        return;
    }
    make_dense();
    std::transform(counters_.begin(), counters_.end(), other.counters_.begin(), counters_.begin(),
                   std::plus());
}

void Cms::write_body(Writer& out) const {
    out.varint(static_cast<uint64_t>(total_));
    if (!is_sparse()) {
        PackedArray::write(out, counters_);
        return;
    }
    out.varint(listed_.size());
    Vector<int64_t> counts(out.memory());
    counts.reserve(listed_.size());
    for (const uint64_t hash : listed_.sorted_keys(out.memory())) {
        out.fixed<uint64_t>(hash);
        counts.push_back(*listed_.find(hash));
    }
    PackedArray::write(out, counts);
}

StoredCms::StoredCms(Form form, const CmsParams& params, Reader& in) {
    if (form == Form::empty) {
        return;
    }
    total = static_cast<int64_t>(in.count(1, INT64_MAX));
    if (form == Form::sparse) {
        hashes = in.array<uint64_t>(in.count(1, params.max_listed()));
    }
    counts = PackedArray(in, form == Form::sparse ? hashes.size() : params.counters());
}

void Cms::read_body(Form form, Reader& in) {
    const StoredCms stored(form, params(), in);
    total_ = stored.total;
    const auto check_adds_up = [&](size_t first, size_t count) {
        Int128 sum = 0;
        for (size_t i = first; i < first + count; ++i) {
            sum += stored.counts[i];
        }
        in.check(sum == total_, "its counts do not add up to its total");
    };

    if (form == Form::sparse) {
        in.check(stored.hashes.ascends(), "its hashes are out of order");
        check_adds_up(0, stored.hashes.size());
        for (size_t i = 0; i < stored.hashes.size(); ++i) {
            in.check(stored.counts[i] > 0, "a count is out of range");
            listed_.insert(stored.hashes[i]) = stored.counts[i];
        }
        return;
    }
    for (size_t row = 0; row < params().depth(); ++row) {
        check_adds_up(row * params().width(), params().width());
    }
    counters_.resize(params().counters());
    for (size_t i = 0; i < counters_.size(); ++i) {
        counters_[i] = stored.counts[i];
    }
}

Cms::View::View(Bytes bytes) : stored_(bytes), body_(stored_.form, stored_.params, stored_.body) {
    stored_.body.finish();
}

int64_t Cms::View::frequency(const Kind& kind, uint64_t hash, CmsEstimator estimator) const {
    stored_.check_kind(kind);
    return estimator == CmsEstimator::mean_min && is_dense() ? mean_min_estimate(hash)
                                                             : min_estimate(hash);
}

int64_t Cms::View::min_estimate(uint64_t hash) const {
    if (!is_dense()) {
        const size_t place = body_.hashes.find(hash);
        return place < body_.hashes.size() ? body_.counts[place] : 0;
    }
    int64_t least = INT64_MAX;
    for_each_counter(stored_.params, hash,
                     [&](size_t index) { least = std::min(least, body_.counts[index]); });
    return least;
}

// Takes from each counter the mean of the others in its row, as its share of the noise. That keeps
// the counters' order, so the median of the results comes from the median counter.
int64_t Cms::View::mean_min_estimate(uint64_t hash) const {
    std::array<int64_t, CmsParams::max_depth> counters{};
    size_t depth = 0;
    for_each_counter(stored_.params, hash,
                     [&](size_t index) { counters[depth++] = body_.counts[index]; });
    std::sort(counters.begin(), counters.begin() + depth);
    const int64_t median = std::midpoint(counters[(depth - 1) / 2], counters[depth / 2]);
    const auto others = static_cast<Int128>(stored_.params.width()) - 1;
    const Int128 noise = (Int128{total()} - median + others / 2) / others;
    return static_cast<int64_t>(std::clamp<Int128>(median - noise, 0, counters[0]));
}

Bounds Cms::View::bounds(const Kind& kind, uint64_t hash, double confidence) const {
    const double failure = 1 - checked_confidence(confidence);
    const auto estimate = static_cast<double>(frequency(kind, hash));
    if (!is_dense()) {
        return {estimate, estimate, estimate};
    }
    // By Markov's inequality a row's noise passes t times its mean with a chance of at most 1/t,
    // and the estimate is off only if that happens in every row.
    const double mean_noise =
        static_cast<double>(total()) / static_cast<double>(stored_.params.width());
    const double t = std::pow(failure, -1 / static_cast<double>(stored_.params.depth()));
    return {estimate, std::max(0.0, estimate - std::floor(mean_noise * t)), estimate};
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
        sum += static_cast<UInt128>(Int128{body_.counts[i]} * other.min_estimate(body_.hashes[i]));
    }
    return sum;
}

}  // namespace sketches

#include "core/rank/ddsketch.hpp"

#include <algorithm>

namespace sketches {
namespace {

// The flags of a stored sketch. The low bits say which values without a bucket it holds.
constexpr uint8_t min_is_limit = 1 << unbucketed_values.size();
constexpr uint8_t max_is_limit = min_is_limit << 1;
constexpr uint8_t has_zero_threshold = max_is_limit << 1;

// Takes the counts of `part` from those of `whole`, unless one is greater. Both are at one scale.
bool take_counts(DdSummary& whole, const DdSummary& part) {
    for (size_t i = 0; i < whole.unbucketed.size(); ++i) {
        whole.unbucketed[i] -= part.unbucketed[i];
    }
    auto bucket = whole.buckets.begin();
    for (const Bucket& taken : part.buckets) {
        bucket = std::ranges::lower_bound(bucket, whole.buckets.end(), taken.key, {}, &Bucket::key);
        int64_t lacking = taken.count;
        if (bucket != whole.buckets.end() && bucket->key == taken.key) {
            const int64_t found = std::min(bucket->count, taken.count);
            bucket->count -= found;
            lacking -= found;
        }
        if (lacking > 0) {
            // A threshold that grew has moved the rows of the buckets that it reached to zero.
            const auto [low, high] = part.scale.edges(taken.key);
            if (std::min(std::abs(low), std::abs(high)) >= whole.zero_threshold) {
                return false;
            }
            whole.unbucketed[place_of_zero] -= lacking;
        }
    }
    std::erase_if(whole.buckets, [](const Bucket& each) { return each.count == 0; });
    return std::ranges::min(whole.unbucketed) >= 0;
}

}  // namespace

std::optional<std::pair<BucketEdges, BucketEdges>> DdSummary::outer_runs() const {
    std::optional<std::pair<BucketEdges, BucketEdges>> runs;
    for_each_run([&](int64_t /*rows*/, double /*estimate*/, BucketEdges edges) {
        runs = {runs ? runs->first : edges, edges};
    });
    return runs;
}

void DdSummary::coarsen_to(LogScale coarser) {
    if (coarser.number() < scale.number()) {
        coarsen(buckets, scale.number() - coarser.number());
        scale = coarser;
    }
}

DdSummary DdSketch::summary(Memory memory) const {
    KeyRange ends = values_;
    ends.include(limits_);
    DdSummary rows{scale_,
                   counts_.buckets(memory),
                   unbucketed_,
                   {value_of_key<double>(ends.least), ends.least == values_.least},
                   {value_of_key<double>(ends.greatest), ends.greatest == values_.greatest},
                   zero_threshold_};
    while (std::ssize(rows.buckets) > params().max_buckets()) {
        rows.coarsen_to(LogScale(rows.scale.number() - 1));
    }
    return rows;
}

// The error is shown with three digits. It is rounded up to those, so that it holds as shown.
double DdSketch::expected_error() const {
    const double error = summary(memory()).scale.error();
    const double shift = std::pow(10, 2 - std::floor(std::log10(error)));
    return std::ceil(error * shift) / shift;
}

void DdSketch::insert_rare(double value, int64_t weight) {
    if (has_bucket(value)) {
        counts_.add(scale_.key_of(value), weight);
        coarsen_if_overfull();
        return;
    }
    for (size_t i = 0; i < unbucketed_values.size(); ++i) {
        unbucketed_[i] += order_key(value) == order_key(unbucketed_values[i]) ? weight : 0;
    }
}

// Each page has a bucket in use, so too many pages prove too many buckets without counting those.
void DdSketch::coarsen_if_overfull() {
    if (counts_.pages() > static_cast<size_t>(params().max_buckets())) {
        refill(summary(memory()));
    }
}

void DdSketch::refill(const DdSummary& rows) {
    scale_ = rows.scale;
    counts_ = BucketCounts(memory());
    for (const Bucket& bucket : rows.buckets) {
        counts_.add(bucket.key, bucket.count);
    }
}

void DdSketch::include_ends(const DdSummary::End& min, const DdSummary::End& max) {
    (min.is_exact ? values_ : limits_).include({order_key(min.value), 0});
    (max.is_exact ? values_ : limits_).include({UINT64_MAX, order_key(max.value)});
}

void DdSketch::add_summary(DdSummary rows) {
    for (const Bucket& bucket : rows.buckets) {
        count_ = add_counts(count_, bucket.count);
    }
    for (size_t i = 0; i < unbucketed_.size(); ++i) {
        count_ = add_counts(count_, rows.unbucketed[i]);
        unbucketed_[i] += rows.unbucketed[i];
    }
    admit(value_kind);
    include_ends(rows.min, rows.max);
    if (rows.unbucketed[place_of_zero] > 0) {
        zero_threshold_ = std::max(zero_threshold_, rows.zero_threshold);
    }
    if (!rows.buckets.empty() && rows.scale.number() < scale_.number()) {
        DdSummary own = summary(memory());
        own.coarsen_to(rows.scale);
        refill(own);
    }
    rows.coarsen_to(scale_);
    for (const Bucket& bucket : rows.buckets) {
        counts_.add(bucket.key, bucket.count);
    }
    coarsen_if_overfull();
}

void DdSketch::absorb(const DdSketch& other) {
    DdSummary theirs = other.summary(memory());
    if (other.params() != params()) {
        set_params({std::max(params().error(), other.params().error()),
                    std::min(params().max_buckets(), other.params().max_buckets())});
        DdSummary own = summary(memory());
        own.coarsen_to(params().scale());
        refill(own);
    }
    add_summary(std::move(theirs));
}

void DdSketch::merge_stored(Bytes other, Memory scratch) {
    Opened<Params> stored(other);
    if (empty() || stored.form != Form::dense || stored.kind != kind() ||
        stored.params != params() || stored.body.fixed<int8_t>() != scale_.number()) {
        merge(read(other, scratch));
        return;
    }
    add_stored_rows(stored.body);
    stored.body.finish();
    coarsen_if_overfull();
}

DdSketch DdSketch::folded(double error, Memory memory) const {
    DdSketch result({fraction_from("error", error, params().error()), params().max_buckets()},
                    memory);
    if (!empty()) {
        result.add_summary(summary(memory));
    }
    return result;
}

std::optional<DdSketch> DdSketch::without(const DdSketch& part, Memory memory) const {
    if (part.empty() || empty()) {
        return part.empty() ? std::optional(copy(memory)) : std::nullopt;
    }
    DdSummary rest = summary(memory);
    DdSummary taken = part.summary(memory);
    if (!taken.buckets.empty()) {
        rest.coarsen_to(taken.scale);
        taken.coarsen_to(rest.scale);
    }
    if ((taken.min.is_exact && sorts_before(taken.min.value, rest.min.value)) ||
        (taken.max.is_exact && sorts_before(rest.max.value, taken.max.value)) ||
        !take_counts(rest, taken)) {
        return std::nullopt;
    }

    DdSketch result(params(), memory);
    if (const auto runs = rest.outer_runs()) {
        // An end that the part may have held gives way to the edge of what is left.
        const auto within_ends = [low = rest.min.value, high = rest.max.value](double edge) {
            return std::clamp(edge, low, high, sorts_before);
        };
        const auto [first, last] = *runs;
        if (!rest.min.is_exact || !sorts_before(rest.min.value, taken.min.value)) {
            rest.min = {within_ends(first.low), !sorts_before(first.low, first.high)};
        }
        if (!rest.max.is_exact || !sorts_before(taken.max.value, rest.max.value)) {
            rest.max = {within_ends(last.high), !sorts_before(last.low, last.high)};
        }
        result.add_summary(std::move(rest));
    }
    // One row cannot be both ends, so the part had a value that only shares a bucket with ours.
    if (result.count_ == 1 && result.values_.least < result.values_.greatest) {
        return std::nullopt;
    }
    return result;
}

void DdSketch::write_body(Writer& out) const {
    const DdSummary rows = summary(out.memory());
    int flags = (rows.min.is_exact ? 0 : min_is_limit) | (rows.max.is_exact ? 0 : max_is_limit) |
                (zero_threshold_ > 0 ? has_zero_threshold : 0);
    for (size_t i = 0; i < rows.unbucketed.size(); ++i) {
        flags |= rows.unbucketed[i] > 0 ? 1 << i : 0;
    }
    out.fixed<int8_t>(static_cast<int8_t>(rows.scale.number()));
    out.fixed<uint8_t>(static_cast<uint8_t>(flags));
    out.fixed<double>(rows.min.value);
    out.fixed<double>(rows.max.value);
    if (zero_threshold_ > 0) {
        out.fixed<double>(zero_threshold_);
    }
    for (const int64_t count : rows.unbucketed) {
        if (count > 0) {
            out.varint(static_cast<uint64_t>(count));
        }
    }
    BucketCounts::write(out, rows.buckets);
}

void DdSketch::read_body(Form form, Reader& in) {
    in.check(form == Form::dense, "its form is unknown");
    const auto scale = in.fixed<int8_t>();
    in.check(scale >= LogScale::coarsest && scale <= scale_.number(), "its scale is out of range");
    scale_ = LogScale(scale);
    add_stored_rows(in);

    const Vector<Bucket> buckets = counts_.buckets(memory());
    in.check(std::ssize(buckets) <= params().max_buckets(), "it has too many buckets");
    for (const Bucket& bucket : buckets) {
        in.check(scale_.has_index(scale_.index_at(bucket.key)), "a bucket is out of range");
    }
    if (values_.least <= values_.greatest) {
        values_.check_rows(in, count_);
    }
}

// Reads all that follows the scale.
void DdSketch::add_stored_rows(Reader& in) {
    const auto flags = in.fixed<uint8_t>();
    in.check(flags < has_zero_threshold << 1, "it has unknown flags");
    const DdSummary::End min{in.fixed<double>(), (flags & min_is_limit) == 0};
    const DdSummary::End max{in.fixed<double>(), (flags & max_is_limit) == 0};
    in.check(!sorts_before(max.value, min.value), "its values are out of order");
    include_ends(min, max);
    if ((flags & has_zero_threshold) != 0) {
        const auto threshold = in.fixed<double>();
        in.check(threshold > 0 && (flags >> place_of_zero & 1) != 0,
                 "its zero threshold is out of range");
        zero_threshold_ = std::max(zero_threshold_, threshold);
    }

    UInt128 rows = 0;
    for (size_t i = 0; i < unbucketed_.size(); ++i) {
        if ((flags >> i & 1) != 0) {
            const auto count = static_cast<int64_t>(in.count(1, INT64_MAX));
            unbucketed_[i] = add_counts(unbucketed_[i], count);
            rows += count;
        }
    }
    rows += counts_.add_stored(in, static_cast<size_t>(params().max_buckets()));
    in.check(rows > 0 && rows <= INT64_MAX, "a count is out of range");
    count_ = add_counts(count_, static_cast<int64_t>(rows));
}

}  // namespace sketches

#include "core/interop/otel.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sketches {
namespace {

void check_total(const OtelPoint& point) {
    Int128 total = point.zero_count;
    int64_t least = point.zero_count;
    for (const OtelPoint::Side* side : {&point.negative, &point.positive}) {
        check_otel_side(side->counts.size());
        for (const int64_t count : side->counts) {
            total += count;
            least = std::min(least, count);
        }
    }
    if (least < 0) {
        reject_otel_point("a count is negative");
    }
    if (total != point.count) {
        reject_otel_point(concat("its count is ", point.count, ", but its buckets hold ",
                                 total > INT64_MAX ? "more" : concat(static_cast<int64_t>(total))));
    }
}

// By rising magnitude.
void append_side(DdSummary& rows, const OtelPoint::Side& side, bool is_negative) {
    int64_t index = side.offset;
    for (const int64_t count : side.counts) {
        if (count > 0) {
            if (!rows.scale.has_index(index)) {
                reject_otel_point(concat("bucket ", index, " is out of the range of float8"));
            }
            rows.buckets.push_back({rows.scale.key_at(index, is_negative), count});
        }
        ++index;
    }
}

// Without a threshold a producer may still round to zero. We take a value for rounded if it is
// small, both in itself and beside the buckets in use.
double greatest_rounded_to_zero(const DdSummary& rows) {
    double limit = 1e-3;
    for (const Bucket& bucket : rows.buckets) {
        const auto [low, high] = rows.scale.edges(bucket.key);
        limit = std::min(limit, std::max(std::abs(low), std::abs(high)));
    }
    return limit;
}

// Whether a producer could have counted the value in that bucket, or as zero if it has no width.
bool could_be_in(const DdSummary& rows, BucketEdges bucket, double value, double zero_threshold) {
    // The specification lets a mapping be off by one bucket. Up to scale 0 it only takes the
    // exponent, and at the finest scales a logarithm in single precision is off by more.
    const double ratio = std::max(std::exp2(std::exp2(-std::max(rows.scale.number(), 0))), 1.0001);
    const double nearest = std::clamp(value, bucket.low, bucket.high);
    if (bucket.low == bucket.high) {
        const double reach =
            zero_threshold > 0 ? zero_threshold * 1.0001 : greatest_rounded_to_zero(rows);
        return std::isfinite(value) && std::abs(value) <= reach;
    }
    // A subnormal may be counted as the least normal value.
    return std::abs(value - nearest) <= std::numeric_limits<double>::min() ||
           (value / nearest < ratio && nearest / value < ratio && value / nearest > 0);
}

// An SDK that records no ends may send the values from which it would have begun to look for them.
std::optional<double> recorded_end(const OtelPoint& point, bool is_min) {
    constexpr double greatest = std::numeric_limits<double>::max();
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const std::optional<double>& end = is_min ? point.min : point.max;
    const bool are_unset = point.min == greatest && point.max && *point.max < greatest;
    return are_unset || end == (is_min ? infinity : -infinity) ? std::nullopt : end;
}

DdSummary::End end_of(const DdSummary& rows, const OtelPoint& point, bool is_min,
                      BucketEdges bucket) {
    const std::optional<double> given = recorded_end(point, is_min);
    if (!given) {
        return {is_min ? bucket.low : bucket.high,
                bucket.low == bucket.high && point.zero_threshold == 0};
    }
    if (!could_be_in(rows, bucket, *given, point.zero_threshold)) {
        reject_otel_point(concat("its ", is_min ? "min" : "max", " is ", *given, ", but its ",
                                 is_min ? "first" : "last", " bucket is from ", bucket.low, " to ",
                                 bucket.high));
    }
    return {*given, true};
}

void set_ends(DdSummary& rows, const OtelPoint& point, BucketEdges first, BucketEdges last) {
    rows.min = end_of(rows, point, true, first);
    rows.max = end_of(rows, point, false, last);
    if (!rows.min.is_exact) {
        rows.min.value = std::min(rows.min.value, rows.max.value);
    }
    if (!rows.max.is_exact) {
        rows.max.value = std::max(rows.min.value, rows.max.value);
    }
    const bool are_exact = rows.min.is_exact && rows.max.is_exact;
    if (rows.min.value > rows.max.value ||
        (point.count == 1 && are_exact && rows.min.value < rows.max.value)) {
        reject_otel_point("its min and max do not fit each other");
    }
}

DdSketchParams params_to_hold(const DdSummary& rows) {
    if (std::ssize(rows.buckets) > DdSketchParams::most_buckets) {
        fail(Fault::too_large,
             concat("an OpenTelemetry point may have at most ", DdSketchParams::most_buckets,
                    " buckets in use, not ", rows.buckets.size()));
    }
    const auto usual = default_params<DdSketchParams>();
    const bool is_finer = !rows.buckets.empty() && rows.scale.number() > usual.scale().number();
    return {is_finer ? std::max(rows.scale.error(), DdSketchParams::least_error) : usual.error(),
            std::max(usual.max_buckets(), static_cast<int32_t>(rows.buckets.size()))};
}

// An end that was imported within a zero threshold may lie outside the outer bucket. We write no
// threshold, since after a merge it could overlap other buckets.
std::optional<double> exported_end(const DdSummary& rows, DdSummary::End end, BucketEdges bucket) {
    const bool fits = end.is_exact && could_be_in(rows, bucket, end.value, 0);
    return fits ? std::optional(end.value) : std::nullopt;
}

void fill_side(OtelPoint::Side& side, LogScale scale, std::span<const Bucket> buckets) {
    if (buckets.empty()) {
        return;
    }
    const auto [first, last] =
        std::minmax({scale.index_at(buckets.front().key), scale.index_at(buckets.back().key)});
    check_otel_side(last - first + 1);
    side.offset = static_cast<int32_t>(first);
    side.counts.resize(last - first + 1);
    for (const Bucket& bucket : buckets) {
        side.counts[scale.index_at(bucket.key) - first] = bucket.count;
    }
}

}  // namespace

void reject_otel_point(std::string_view reason) {
    fail(Fault::bad_parameter, concat("invalid OpenTelemetry point: ", reason));
}

void check_otel_side(size_t length) {
    if (length > OtelPoint::longest_side) {
        fail(Fault::too_large,
             concat("an OpenTelemetry point may list at most ", OtelPoint::longest_side,
                    " buckets of one sign, not ", length),
             "A lower scale takes fewer, and ddsketch_fold lowers that of a sketch.");
    }
}

DdSketch from_otel(const OtelPoint& point, Memory memory) {
    if (point.scale < LogScale::coarsest || point.scale > LogScale::finest) {
        reject_otel_point(concat("its scale must be between ", LogScale::coarsest, " and ",
                                 LogScale::finest, ", not ", point.scale));
    }
    if (!(point.zero_threshold >= 0)) {
        reject_otel_point(concat("its zero threshold is ", point.zero_threshold));
    }
    check_total(point);

    DdSummary rows{LogScale(point.scale), Vector<Bucket>(memory)};
    append_side(rows, point.negative, true);
    std::ranges::reverse(rows.buckets);
    append_side(rows, point.positive, false);
    rows.unbucketed[place_of_zero] = point.zero_count;
    rows.zero_threshold = point.zero_threshold;

    DdSketch sketch(params_to_hold(rows), memory);
    if (const auto runs = rows.outer_runs()) {
        set_ends(rows, point, runs->first, runs->second);
        sketch.add_summary(std::move(rows));
    }
    return sketch;
}

OtelPoint to_otel(const DdSketch& sketch, Memory memory) {
    const DdSummary rows = sketch.summary(memory);
    OtelPoint point(memory);
    point.count = sketch.count();
    point.scale = rows.scale.number();
    point.zero_count = rows.unbucketed[place_of_zero];
    if (sketch.empty()) {
        return point;
    }
    for (size_t i = 0; i < unbucketed_values.size(); ++i) {
        if (i != place_of_zero && rows.unbucketed[i] > 0) {
            fail(Fault::bad_parameter,
                 concat("an OpenTelemetry point cannot hold ", unbucketed_values[i]),
                 "Build the sketch from finite values.");
        }
    }
    if (const auto runs = rows.outer_runs()) {
        point.min = exported_end(rows, rows.min, runs->first);
        point.max = exported_end(rows, rows.max, runs->second);
    }
    const auto positive = std::ranges::lower_bound(rows.buckets, 0, {}, &Bucket::key);
    fill_side(point.negative, rows.scale, {rows.buckets.begin(), positive});
    fill_side(point.positive, rows.scale, {positive, rows.buckets.end()});
    return point;
}

}  // namespace sketches

// The binding of ddsketch: the verbs of ranks, bounds, means, folding and the difference.

#include "core/rank/ddsketch_ranks.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

namespace {

Bounds ddsketch_bounds(const DdSketchRanks& ranks, double q, double /*confidence*/) {
    return ranks.bounds(q);
}

// Advises the finest error, up to the one asked for, that the most buckets allowed can keep.
void report_too_few_buckets(Call call, const DdSketch& sketch, const DdSummary& rows) {
    const int wanted = sketch.params().scale().number();
    int scale = rows.scale.number();
    int64_t buckets = std::ssize(rows.buckets);
    // One scale up, each bucket splits in two at most, and none is without a row.
    const auto split = [&] { return std::min(2 * buckets, sketch.count()); };
    for (; scale < wanted && split() <= DdSketchParams::most_buckets; ++scale) {
        buckets = split();
    }
    const double least = LogScale(scale).error();
    const double shift = std::pow(10, 1 - std::floor(std::log10(least)));
    const double error =
        scale == wanted ? sketch.params().error() : std::ceil(least * shift) / shift;
    report(call, Misuse::overfull,
           concat("a ddsketch with error ", sketch.params().error(), " needs more than its ",
                  sketch.params().max_buckets(), " buckets"),
           concat("Its error has grown to ", sketch.expected_error(), "."),
           concat("Give it a greater max_buckets, as in ",
                  builder_call(SketchType::ddsketch, std::tuple(error, buckets)), "."));
}

struct DdSketchBinding : Binding<DdSketch> {
    [[nodiscard]] Datum finish_built(Call call, const DdSketch& built) const override {
        const auto [error, max_buckets] = built.params().arguments();
        if (error >= DdSketchParams::built_error_limit) {
            fail(
                Fault::bad_parameter,
                concat("error must be below ", DdSketchParams::built_error_limit, ", not ", error),
                concat("This argument is the relative error, such as 0.01. For a percentile, write "
                       "ddsketch_quantile(ddsketch_add_agg(value), ",
                       error, ")."));
        }
        // Whoever gives max_buckets has chosen size over precision.
        const auto [usual_error, usual_buckets] = DdSketchParams::defaults;
        if (error < usual_error && max_buckets == usual_buckets &&
            would_report(call, Misuse::overfull)) {
            const DdSummary rows = built.summary(call_memory());
            if (rows.scale.number() < built.params().scale().number()) {
                report_too_few_buckets(call, built, rows);
            }
        }
        return call.result(built);
    }
};

}  // namespace

SKETCHES_RANK_VERBS(ddsketch, DdSketchBinding, DdSketchRanks)
SKETCHES_EXPORT(ddsketch_bounds, RankVerbs<DdSketchRanks>::quantile_bounds<ddsketch_bounds>)
SKETCHES_EXPORT(ddsketch_mean, RankVerbs<DdSketchRanks>::mean)

SKETCHES_FUNCTION(ddsketch_fold) {
    return call.result(call.arg<DdSketch>(0).folded(call.arg<double>(1), call_memory()));
}

SKETCHES_FUNCTION(ddsketch_difference) {
    return call.result(call.arg<DdSketch>(0).without(call.arg<DdSketch>(1), call_memory()));
}

}  // namespace sketches::pg

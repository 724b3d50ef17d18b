// The binding of kmv: the common verbs, its set algebra, its counts and its measures of similarity.

#include "core/distinct/kmv.hpp"

#include "core/interop/datasketches_theta.hpp"
#include "pg/distinct/count_verbs.hpp"

namespace sketches::pg {

namespace {

template <double (Kmv::*Measure)(const Kmv&) const>
Datum similarity(Call call) {
    return call.result((call.decoded<Kmv>(0).*Measure)(call.decoded<Kmv>(1)));
}

void report_thin_sample(Call call, const Kmv& small, const Kmv& large) {
    const auto whole = [](double number) { return std::llround(std::min(number, 1e18)); };
    const Kmv::Reach reach = small.reach_within(large);
    const double few = small.cardinality();
    // Enough to sample about a hundred of the few, or else all of them.
    const double chance = std::min(100 / few, 1.1);
    const double k = static_cast<double>(large.params().k()) * chance / reach.other_chance;
    report(call, Misuse::noisy_answer,
           concat("a kmv that samples 1 value in ", whole(1 / reach.other_chance),
                  " is compared with a set of only ", whole(few)),
           concat("The answer rests on ", reach.reached,
                  " of those values, so the truth may be anything from 0 to ", whole(few), "."),
           concat("Build the larger with a greater k, as in kmv_add_agg(value, ",
                  whole(std::clamp<double>(k, 2, KmvParams::max_k)),
                  "), or probe a bloom filter of it with the values of the smaller."));
}

// An answer from n sampled values errs by about 1 / sqrt(n), which is a third or more below ten. A
// sample that was as thin before the comparison is not the comparison's fault.
void check_reach(Call call, const Kmv& sketch, const Kmv& other) {
    constexpr size_t enough = 10;
    if (would_report(call, Misuse::noisy_answer)) {
        const Kmv::Reach reach = sketch.reach_within(other);
        if (reach.sampled > 0 && reach.reached < enough &&
            reach.other_chance <= reach.own_chance / 2) {
            report_thin_sample(call, sketch, other);
        }
    }
}

void check_both_reaches(Call call, const Kmv& a, const Kmv& b) {
    check_reach(call, a, b);
    check_reach(call, b, a);
}

// Where ten values hold half of a sum, it errs by a sixth or more. A sample of hardly more than
// those is only small.
void check_counts_are_spread(Call call, const Kmv& sketch) {
    constexpr size_t few = 10;
    if (!would_report(call, Misuse::noisy_answer)) {
        return;
    }
    if (const auto [heavy, sampled, is_exact] = sketch.concentration();
        !is_exact && heavy > 0 && heavy <= few && heavy * few <= sampled) {
        report(call, Misuse::noisy_answer,
               concat("most of this kmv's total comes from ", heavy, " of its ", sampled,
                      " sampled values"),
               "The total depends on which heavy values happen to be sampled, and may be far off.",
               "Ask kmv_total_bounds, or build it with a greater k. The total of all values is "
               "exact as a sum().");
    }
}

struct KmvBinding : Binding<Kmv> {
    [[nodiscard]] Datum from_bytes(Bytes bytes) const override {
        return datasketches::is_foreign(bytes)
                   ? to_datum(datasketches::import_theta(bytes, std::nullopt, call_memory()))
                   : make_varlena(bytes);
    }

    void check_union(Call call, const Kmv& sketch, Bytes other) const override {
        if (!sketch.empty() && !Plan<Kmv>::is_stored_empty(other) &&
            sketch.is_counted() != Kmv::is_stored_counted(other)) {
            report(call, Misuse::lost_precision, "a union drops the counts of this kmv",
                   "Only one of the two sketches has counts, which kmv_cosine and "
                   "kmv_weighted_jaccard need.",
                   "Build both with kmv_add_weighted_agg(value, 1). To merge without counts on "
                   "purpose, use kmv_union_agg(sketch).");
        }
    }

    void check_intersection(Call call, const Kmv& sketch, const Kmv& other) const override {
        check_both_reaches(call, sketch, other);
    }
};

}  // namespace

SKETCHES_COUNT_VERBS(kmv, KmvBinding)
SKETCHES_WEIGHTED_VERBS(kmv, KmvBinding)
SKETCHES_INTERSECTION_VERBS(kmv, KmvBinding)

SKETCHES_FUNCTION(kmv_difference) {
    Kmv sketch = call.arg<Kmv>(0);
    const auto& other = call.decoded<Kmv>(1);
    check_reach(call, sketch, other);
    sketch.subtract(other);
    return call.result(sketch);
}

SKETCHES_FUNCTION(kmv_intersection_cardinality) {
    const auto& a = call.decoded<Kmv>(0);
    const auto& b = call.decoded<Kmv>(1);
    if (const std::optional<double> in_both = a.intersection_cardinality(b)) {
        check_both_reaches(call, a, b);
        return call.result(*in_both);
    }
    const bool is_a_smaller = a.cardinality() <= b.cardinality();
    report_thin_sample(call, is_a_smaller ? a : b, is_a_smaller ? b : a);
    return call.result(0.0);
}

SKETCHES_FUNCTION(kmv_total) {
    const auto sketch = call.arg<Kmv>(0);
    const double total = sketch.total();
    check_counts_are_spread(call, sketch);
    return call.result(total);
}

SKETCHES_FUNCTION(kmv_total_bounds) {
    return call.result(call.arg<Kmv>(0).total_bounds(call.arg<double>(1)));
}

SKETCHES_FUNCTION(kmv_having) {
    auto sketch = call.arg<Kmv>(0);
    sketch.keep_counts_within(call.arg<int64_t>(1), call.arg<int64_t>(2));
    return call.result(sketch);
}

SKETCHES_FUNCTION(kmv_counts) {
    Vector<Datum> columns(call_memory());
    for (const auto& [count, cardinality] : call.arg<Kmv>(0).frequencies(call_memory())) {
        columns.insert(columns.end(), {to_datum(count), to_datum(cardinality)});
    }
    return call.result_rows(columns);
}

SKETCHES_EXPORT(kmv_jaccard, similarity<&Kmv::jaccard>)
SKETCHES_EXPORT(kmv_weighted_jaccard, similarity<&Kmv::weighted_jaccard>)
SKETCHES_EXPORT(kmv_cosine, similarity<&Kmv::cosine>)

}  // namespace sketches::pg

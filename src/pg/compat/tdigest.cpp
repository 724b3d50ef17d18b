// The aggregates, functions and casts of the tdigest extension.

#include <cmath>

#include "pg/compat/tdigest_binding.hpp"
#include "pg/rank/digest_query.hpp"

namespace sketches::pg {
namespace {

// The three ways to give an aggregate its rows.

// (value, [count,] compression). As in the tdigest extension, a NULL count is 1.
template <bool HasCount>
struct Values {
    static constexpr int arguments = HasCount ? 3 : 2;

    static TDigestParams params(Call call) { return params_at<TDigestParams>(call, arguments); }

    static void add(Call call, TDigest& digest) {
        if (arguments_at<TDigestParams>(call, arguments) != digest.params().arguments())
            [[unlikely]] {
            reject_changed_params(digest.params(), params(call));
        }
        if (HasCount && !call.is_null(2)) {
            add_row<Weighting::weighted>(call, digest);
        } else {
            add_row<Weighting::plain>(call, digest);
        }
    }
};

struct Digests {
    static constexpr int arguments = 1;

    static TDigestParams params(Call /*call*/) { return default_params<TDigestParams>(); }
    static void add(Call call, TDigest& digest) {
        digest.merge_stored(call.arg<Bytes>(1), call_memory());
    }
};

// The questions.

struct AskDigest {
    AskDigest(Call /*call*/, int /*first*/) {}

    [[nodiscard]] static Bytes bytes() { return {}; }

    static std::optional<Datum> answer(const TDigest& digest, Bytes /*question*/) {
        return digest.empty() ? std::nullopt : std::optional(to_datum(digest));
    }
};

// Rows equal to the value count as half.
std::optional<double> mid_rank(const TDigestCurve& curve, double value) {
    if (curve.count() == 0) {
        return std::nullopt;
    }
    return (curve.rows_below(value) + curve.rows_up_to(value)) / 2 /
           static_cast<double>(curve.count());
}

// Unlike tdigest_mean, this takes in the whole of a row that a quantile cuts.
template <bool IsSum>
std::optional<double> trimmed(const TDigestCurve& curve, double low_q, double high_q) {
    const auto count = static_cast<double>(curve.count());
    const double low = std::floor(checked_quantile(low_q, "low") * count);
    const double high = std::ceil(checked_quantile(high_q, "high") * count);
    if (low >= high) {
        return std::nullopt;
    }
    return IsSum ? curve.sum_of_rows(low, high) : curve.mean_of_rows(low, high);
}

template <bool IsSum>
Datum trimmed_digest(Call call) {
    return call.result(
        trimmed<IsSum>(call.decoded<TDigestCurve>(0), call.arg<double>(1), call.arg<double>(2)));
}

using AskRank = AskNumbers<mid_rank>;
using AskRanks = AskEach<mid_rank>;
using AskAverage = AskNumbers<trimmed<false>, 2>;
using AskSum = AskNumbers<trimmed<true>, 2>;

// The digest in argument 0, or a new one with the compression in argument 2.
TDigest digest_to_extend(Call call) {
    if (!call.is_null(0)) {
        return call.arg<TDigest>(0);
    }
    const bool is_given = call.arg_count() > 2 && !call.is_null(2);
    return {is_given ? params_at<TDigestParams>(call, 2) : default_params<TDigestParams>(),
            call_memory()};
}

Datum unchanged(Call call) {
    return call.is_null(0) ? call.null() : call.datum(0);
}

// A digest as the tdigest extension shows it.
struct Listing {
    explicit Listing(Call call) {
        const auto digest = call.arg<TDigest>(0);
        count = digest.count();
        compression = digest.params().compression();
        TDigestCurve(digest, call_memory())
            .for_each_centroid([&](int64_t /*before*/, const Centroid& centroid) {
                centroids.push_back(centroid);
            });
    }

    int64_t count;
    size_t compression;
    Vector<Centroid> centroids{call_memory()};
};

}  // namespace

#define SKETCHES_DIGEST_AGGREGATES(name, Question)                           \
    SKETCHES_EXPORT(name##_values_step, query_step<Values<false>, Question>) \
    SKETCHES_EXPORT(name##_counts_step, query_step<Values<true>, Question>)  \
    SKETCHES_EXPORT(name##_digests_step, query_step<Digests, Question>)      \
    SKETCHES_AGGREGATE_SUPPORT(name, DigestQuery, Unite, query_final<Question>)

SKETCHES_DIGEST_AGGREGATES(tdigest, AskDigest)
SKETCHES_DIGEST_AGGREGATES(tdigest_percentile, AskQuantile)
SKETCHES_DIGEST_AGGREGATES(tdigest_percentiles, AskQuantiles)
SKETCHES_DIGEST_AGGREGATES(tdigest_percentile_of, AskRank)
SKETCHES_DIGEST_AGGREGATES(tdigest_percentiles_of, AskRanks)
SKETCHES_DIGEST_AGGREGATES(tdigest_avg, AskAverage)
SKETCHES_DIGEST_AGGREGATES(tdigest_sum, AskSum)

SKETCHES_EXPORT(tdigest_digest_avg, trimmed_digest<false>)
SKETCHES_EXPORT(tdigest_digest_sum, trimmed_digest<true>)

Datum TDigestBinding::add(Call call) {
    if (call.is_null(1)) {
        return unchanged(call);
    }
    TDigest digest = digest_to_extend(call);
    add_row<Weighting::plain>(call, digest);
    return call.result(digest);
}

SKETCHES_FUNCTION(tdigest_add_literal) {
    if (call.is_null(1)) {
        return unchanged(call);
    }
    const Datum value = in_postgres([&] {
        return DirectFunctionCall1(float8in, CStringGetDatum(TextDatumGetCString(call.datum(1))));
    });
    TDigest digest = digest_to_extend(call);
    digest.add(TDigest::value_kind, from_datum<double>(value));
    return call.result(digest);
}

SKETCHES_FUNCTION(tdigest_add_array) {
    if (call.is_null(1)) {
        return unchanged(call);
    }
    TDigest digest = digest_to_extend(call);
    for_each_element(call.arg<ArrayType*>(1), [&](Datum element, bool is_null) {
        if (!is_null) {
            digest.add(TDigest::value_kind, from_datum<double>(element));
        }
    });
    return call.result(digest);
}

// The key "count" comes twice, as it does in the tdigest extension.
SKETCHES_FUNCTION(tdigest_json) {
    const Listing listing(call);
    std::string means;
    std::string weights;
    for (const Centroid& centroid : listing.centroids) {
        const char* comma = means.empty() ? "" : ", ";
        const char* quote = std::isfinite(centroid.mean) ? "" : "\"";
        means += concat(comma, quote, centroid.mean, quote);
        weights += concat(comma, centroid.weight);
    }
    const std::string json =
        concat(R"({"flags": 1, "count": )", listing.count, R"(, "compression": )",
               listing.compression, R"(, "centroids": )", listing.centroids.size(),
               R"(, "mean": [)", means, R"(], "count": [)", weights, "]}");
    return to_datum(json);
}

SKETCHES_FUNCTION(tdigest_double_array) {
    const Listing listing(call);
    Vector<Datum> numbers(call_memory());
    const auto append = [&](auto... each) {
        (numbers.push_back(to_datum(static_cast<double>(each))), ...);
    };
    append(1, listing.count, listing.compression, listing.centroids.size());
    for (const Centroid& centroid : listing.centroids) {
        append(centroid.mean, centroid.weight);
    }
    return in_postgres([&] {
        return PointerGetDatum(construct_array(numbers.data(), static_cast<int>(numbers.size()),
                                               FLOAT8OID, sizeof(double), true, TYPALIGN_DOUBLE));
    });
}

}  // namespace sketches::pg

// approx_percentile(value, q [, compression]), of numbers and of times, with one q or an array.

#include "pg/rank/digest_query.hpp"
#include "pg/rank/literal.hpp"
#include "pg/rank/time_scales.hpp"

extern "C" {
#include <utils/lsyscache.h>
}

namespace sketches::pg {
namespace {

struct NumberScale {
    static constexpr Oid type = FLOAT8OID;

    static double to_number(Datum value) { return from_datum<double>(value); }
    static Datum from_number(double number) { return to_datum(number); }
};

struct LiteralScale : NumberScale {
    static double to_number(Datum value) { return parse_literal<double>(value); }
};

template <class Scale>
struct ScaledValues {
    static constexpr int arguments = 1;
    static constexpr int compression = 3;

    static TDigestParams params(Call call) { return params_at<TDigestParams>(call, compression); }

    static void add(Call call, TDigest& digest) {
        if (!brings_params(call, compression, digest.params())) [[unlikely]] {
            reject_changed_params(digest.params(), params(call));
        }
        digest.add(TDigest::value_kind, Scale::to_number(call.datum(1)));
    }

    static bool has_months(Call call) requires std::same_as<Scale, IntervalScale> {
        return Scale::has_months(call.datum(1));
    }
};

template <class Scale>
Datum from_scale(const DigestQuery& state, Datum number) {
    if constexpr (std::same_as<Scale, IntervalScale>) {
        return Scale::from_number(from_datum<double>(number), state.has_months());
    } else {
        return Scale::from_number(from_datum<double>(number));
    }
}

template <class Scale>
Datum scaled_quantile(Call call) {
    const auto* state = state_at<DigestQuery>(call, 0);
    const Datum number = answer_of<AskQuantile>(call, state);
    return state == nullptr || call.info()->isnull ? number : from_scale<Scale>(*state, number);
}

template <class Scale>
Datum scaled_quantiles(Call call) {
    const auto* state = state_at<DigestQuery>(call, 0);
    const Datum answers = answer_of<AskQuantiles>(call, state);
    if (state == nullptr || call.info()->isnull || Scale::type == FLOAT8OID) {
        return answers;
    }
    auto* numbers = from_datum<ArrayType*>(answers);
    Datum* values = nullptr;
    bool* nulls = nullptr;
    int count = 0;
    in_postgres([&] {
        deconstruct_array(numbers, FLOAT8OID, sizeof(double), true, TYPALIGN_DOUBLE, &values,
                          &nulls, &count);
    });
    for (Datum& value : std::span(values, count)) {
        value = from_scale<Scale>(*state, value);
    }
    return in_postgres([&] {
        int16 length = 0;
        bool is_by_value = false;
        char alignment = 0;
        get_typlenbyvalalign(Scale::type, &length, &is_by_value, &alignment);
        return PointerGetDatum(construct_md_array(values, nulls, ARR_NDIM(numbers),
                                                  ARR_DIMS(numbers), ARR_LBOUND(numbers),
                                                  Scale::type, length, is_by_value, alignment));
    });
}

// Parts of one group may differ no more than its rows may.
struct MergeQueries {
    void operator()(DigestQuery& state, const DigestQuery& other) const {
        state.check_same_question(other.question());
        MergeParts()(state.digest(), other.digest());
        state.note_months(other.has_months());
    }
};

}  // namespace

#define SKETCHES_PERCENTILES(one, many, Scale)                                             \
    SKETCHES_STEP(one##_step, DigestQuery, query_step<ScaledValues<Scale>, AskQuantile>)   \
    SKETCHES_AGGREGATE_SUPPORT(one, DigestQuery, MergeQueries, scaled_quantile<Scale>)     \
    SKETCHES_STEP(many##_step, DigestQuery, query_step<ScaledValues<Scale>, AskQuantiles>) \
    SKETCHES_AGGREGATE_SUPPORT(many, DigestQuery, MergeQueries, scaled_quantiles<Scale>)

SKETCHES_PERCENTILES(approx_percentile, approx_percentiles, NumberScale)
SKETCHES_PERCENTILES(approx_percentile_literal, approx_percentiles_literal, LiteralScale)
SKETCHES_PERCENTILES(approx_percentile_interval, approx_percentiles_interval, IntervalScale)
SKETCHES_PERCENTILES(approx_percentile_timestamp, approx_percentiles_timestamp, TimestampScale)
SKETCHES_PERCENTILES(approx_percentile_timestamptz, approx_percentiles_timestamptz,
                     TimestampTzScale)
SKETCHES_PERCENTILES(approx_percentile_date, approx_percentiles_date, DateScale)

}  // namespace sketches::pg

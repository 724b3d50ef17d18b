// approx_percentile(value, q), for one q or an array. A NULL q is a question of no bytes.

#include "pg/rank/digest_query.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {
namespace {

// `check` refuses a bad question at the first row, and not after the last.
Datum step(Call call, Bytes question, void (*check)(Call)) {
    auto* state = state_at<DigestQuery>(call, 0);
    if (state == nullptr) [[unlikely]] {
        if (!question.empty()) {
            check(call);
        }
        state = make_in(aggregate_context(call), [&](Memory memory) {
            return DigestQuery(TDigest(default_params<TDigestParams>(), memory), question);
        });
    }
    state->check_same_question(question);
    if (has_row<Weighting::plain>(call)) {
        add_row<Weighting::plain>(call, state->digest());
    }
    return PointerGetDatum(state);
}

void check_q(Call call) {
    checked_quantile(call.arg<double>(2));
}

void check_qs(Call call) {
    for_each_element(call.arg<ArrayType*>(2), [](Datum q, bool is_null) {
        checked_quantile(is_null ? 0 : from_datum<double>(q));
    });
}

Datum answer_q(Call call) {
    const auto* state = state_at<DigestQuery>(call, 0);
    if (state == nullptr || state->question().empty()) {
        return call.null();
    }
    return call.result(
        quantile(state->curve(), from_little_endian<double>(state->question().data())));
}

Datum answer_qs(Call call) {
    const auto* state = state_at<DigestQuery>(call, 0);
    if (state == nullptr || state->question().empty()) {
        return call.null();
    }
    auto* qs = from_datum<ArrayType*>(make_varlena(state->question()));
    return quantile_array(call, state->curve(), qs);
}

}  // namespace

SKETCHES_FUNCTION(approx_percentile_step) {
    const auto q = to_little_endian(canonical_bits(call.arg<double>(2)));
    return step(call, call.is_null(2) ? Bytes() : q, check_q);
}

SKETCHES_FUNCTION(approx_percentiles_step) {
    return step(call, call.is_null(2) ? Bytes() : call.arg<Bytes>(2), check_qs);
}

SKETCHES_AGGREGATE_SUPPORT(approx_percentile, DigestQuery, Unite, answer_q)
SKETCHES_AGGREGATE_SUPPORT(approx_percentiles, DigestQuery, Unite, answer_qs)

}  // namespace sketches::pg

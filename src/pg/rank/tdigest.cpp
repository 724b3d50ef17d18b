// The binding of tdigest: the verbs of ranks, means, and more ways to add values.

#include "core/rank/tdigest.hpp"

#include "core/interop/tdigest_import.hpp"
#include "core/rank/tdigest_curve.hpp"
#include "pg/rank/literal.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

namespace {

// The digest in argument 0, or a new one with the compression in argument 2.
TDigest digest_to_extend(Call call) {
    if (!call.is_null(0)) {
        return call.arg<TDigest>(0);
    }
    const bool is_given = call.arg_count() > 2 && !call.is_null(2);
    return {is_given ? params_at<TDigestParams>(call, 2) : default_params<TDigestParams>(),
            call_memory()};
}

// It also takes the tdigest extension's values and arguments.
struct TDigestBinding : Binding<TDigest> {
    [[nodiscard]] Datum from_text(char* text) const override {
        const std::string_view view = text;
        return is_foreign_tdigest(view) ? to_datum(import_tdigest(view, call_memory()))
                                        : from_bytes(from_datum<Bytes>(Binding::from_text(text)));
    }

    [[nodiscard]] Datum from_bytes(Bytes bytes) const override {
        return is_foreign_tdigest(bytes) ? to_datum(import_tdigest(bytes, call_memory()))
                                         : Binding::from_bytes(bytes);
    }

    // (digest, value, compression, compact)
    [[nodiscard]] Datum add(Call call) const override {
        if (call.is_null(1)) {
            return call.unchanged(0);
        }
        TDigest digest = digest_to_extend(call);
        add_row<Weighting::plain>(call, digest);
        return call.result(digest);
    }
};

}  // namespace

SKETCHES_RANK_VERBS(tdigest, TDigestBinding, TDigestCurve)

SKETCHES_FUNCTION(tdigest_add_literal) {
    if (call.is_null(1)) {
        return call.unchanged(0);
    }
    TDigest digest = digest_to_extend(call);
    digest.add(TDigest::value_kind, parse_literal<double>(call.datum(1)));
    return call.result(digest);
}

SKETCHES_FUNCTION(tdigest_add_array) {
    if (call.is_null(1)) {
        return call.unchanged(0);
    }
    TDigest digest = digest_to_extend(call);
    for_each_element(call.arg<ArrayType*>(1), [&](Datum element, bool is_null) {
        if (!is_null) {
            digest.add(TDigest::value_kind, from_datum<double>(element));
        }
    });
    return call.result(digest);
}

SKETCHES_EXPORT(tdigest_mean, RankVerbs<TDigestCurve>::mean)

}  // namespace sketches::pg

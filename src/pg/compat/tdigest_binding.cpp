#include "pg/compat/tdigest_binding.hpp"

#include "pg/base/arrays.hpp"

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

}  // namespace

Datum TDigestBinding::add(Call call) {
    if (call.is_null(1)) {
        return call.unchanged(0);
    }
    TDigest digest = digest_to_extend(call);
    add_row<Weighting::plain>(call, digest);
    return call.result(digest);
}

SKETCHES_FUNCTION(tdigest_add_literal) {
    if (call.is_null(1)) {
        return call.unchanged(0);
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

}  // namespace sketches::pg

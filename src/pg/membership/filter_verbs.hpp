// The functions of every filter. The SQL is in filter_verbs.sql.
#pragma once

#include "core/membership/pipelined.hpp"
#include "pg/base/verbs.hpp"

namespace sketches::pg {

template <Sketch F>
struct FilterBinding : Binding<F> {
    using Builder = Pipelined<F>;

    // What probes a filter that was fetched once for many rows.
    using KeptView = typename F::View;

    static Datum finish(Call call, const Storable auto& filter) { return call.result(filter); }
};

template <class B, int FilterArgument>
Datum contains(Call call) {
    const Hashed value = call.hashed(1 - FilterArgument);
    const auto probe = [&](const auto& view) {
        return call.result(view.contains(value.kind, value.hash));
    };
    const varlena* filter = as_varlena(call.datum(FilterArgument));
    return is_plain(filter) ? probe(typename B::Type::View(payload(filter)))
                            : probe(call.decoded<typename B::KeptView>(FilterArgument));
}

template <Sketch F>
Datum filter_fp_rate(Call call) {
    return call.result(call.view<typename F::View>(0).fp_rate());
}

template <Sketch F>
Datum filter_cardinality(Call call) {
    return call.result(call.view<typename F::View>(0).cardinality());
}

}  // namespace sketches::pg

#define SKETCHES_FILTER_VERBS(T, B)                       \
    SKETCHES_VERBS(T, B)                                  \
    SKETCHES_EXPORT(T##_contains, contains<B, 0>)         \
    SKETCHES_EXPORT(T##_contained, contains<B, 1>)        \
    SKETCHES_EXPORT(T##_fp_rate, filter_fp_rate<B::Type>) \
    SKETCHES_EXPORT(T##_cardinality, filter_cardinality<B::Type>)

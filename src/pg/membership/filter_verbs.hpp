// The functions of every filter. The SQL is in filter_verbs.sql.
#pragma once

#include "pg/base/verbs.hpp"

namespace sketches::pg {

// A View that Call::decoded can keep from row to row.
template <class View>
struct KeptView : View {
    static KeptView read(Bytes bytes, Memory /*memory*/) { return {View(bytes)}; }
};

template <Sketch F, int FilterArgument>
Datum contains(Call call) {
    using View = typename F::View;
    const Hashed value = call.hashed(1 - FilterArgument);
    const varlena* filter = as_varlena(call.datum(FilterArgument));
    // Opening a filter costs as much as probing it, so one that was fetched stays open.
    return call.result(
        is_plain(filter)
            ? View(payload(filter)).contains(value.kind, value.hash)
            : call.decoded<KeptView<View>>(FilterArgument).contains(value.kind, value.hash));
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
    SKETCHES_EXPORT(T##_contains, contains<B::Type, 0>)   \
    SKETCHES_EXPORT(T##_contained, contains<B::Type, 1>)  \
    SKETCHES_EXPORT(T##_fp_rate, filter_fp_rate<B::Type>) \
    SKETCHES_EXPORT(T##_cardinality, filter_cardinality<B::Type>)

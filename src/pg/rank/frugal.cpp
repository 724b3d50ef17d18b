// A frugal cannot merge, so it has only some of the common verbs.

#include "core/rank/frugal.hpp"

#include "pg/base/verbs.hpp"

namespace sketches::pg {

SKETCHES_EXPORT(frugal_in, input<Binding<Frugal>>)
SKETCHES_EXPORT(frugal_recv, receive<Binding<Frugal>>)
SKETCHES_EXPORT(frugal_from_bytea, from_bytea<Binding<Frugal>>)
SKETCHES_EXPORT(frugal_info, info<Frugal>)
SKETCHES_EXPORT(frugal_add, add<Frugal, Weighting::plain>)
SKETCHES_EXPORT(frugal_add_agg_final, finish<Binding<Frugal>>)
SKETCHES_EXPORT(frugal_add_agg_step, add_step<Frugal, Weighting::plain>)

// (q, variant, start), of which only the last may be NULL.
SKETCHES_FUNCTION(frugal_empty) {
    if (call.is_null(0) || call.is_null(1)) {
        return call.null();
    }
    Frugal sketch(params_at<FrugalParams>(call, 0), call_memory());
    if (!call.is_null(2)) {
        sketch.add(Frugal::value_kind, call.arg<int64_t>(2));
    }
    return call.result(sketch);
}

SKETCHES_FUNCTION(frugal_quantile) {
    return call.result(call.arg<Frugal>(0).quantile());
}

}  // namespace sketches::pg

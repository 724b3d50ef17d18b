// The common verbs of hll, where postgresql-hll's format makes them differ.
//
// hll_add and hll_add_agg see for themselves whether their value is an hll_hashval. An overload for
// it would make a bare literal ambiguous, and one for text would capture citext.
#pragma once

#include "core/compat/any_hll.hpp"
#include "pg/base/verbs.hpp"

namespace sketches::pg {

struct HllBinding : Binding<AnyHll> {
    struct MergeBuilders {
        void operator()(AnyHll& state, const AnyHll& other) const;
    };

    static void check_type_modifier(const AnyHll& sketch, int32_t modifier);

    static Datum info(Call call);
    static Datum empty(Call call);
    static Datum add(Call call);

    [[gnu::always_inline]] static Datum add_step(Call call) {
        auto* state = state_at<AnyHll>(call, 0);
        if (state == nullptr || call.arg_count() > 2) [[unlikely]] {
            state = state_for_row(call);
        }
        if (has_row<Weighting::plain>(call)) {
            if (Hll* native = state->native()) {
                add_row<Weighting::plain>(call, *native);
            } else if (HllV1* v1 = state->v1()) {
                v1->add(DatumGetUInt64(call.datum(1)));
            }
        }
        return PointerGetDatum(state);
    }

  private:
    static AnyHll* state_for_row(Call call);
};

}  // namespace sketches::pg

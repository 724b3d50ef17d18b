// The binding of hll, which holds our own format, postgresql-hll's or DataSketches'.
//
// hll_add and hll_add_agg see for themselves whether their value is a hash already. An overload for
// one would make a bare literal ambiguous, and one for text would capture citext.
#pragma once

#include "core/interop/any_hll.hpp"
#include "pg/distinct/hll_settings.hpp"
#include "pg/verbs/verbs.hpp"

namespace sketches::pg {

// An hll in our own format has only log2m, and so keeps any plan that has the same.
template <>
struct Plan<AnyHll> {
    explicit Plan(const AnyHll& sketch);
    explicit Plan(Bytes stored);

    static bool is_stored_empty(Bytes stored) {
        return HllV1::is_v1(stored) &&
               static_cast<HllV1::Type>(stored[0] & 0xf) == HllV1::Type::empty;
    }

    [[nodiscard]] bool is_default() const {
        return params.arguments() == HllV1Params::defaults ||
               params.arguments() == hll_v1_defaults();
    }

    [[nodiscard]] bool is_kept_by(const Plan& result) const {
        return is_native || result.is_native ? params.log2m() == result.params.log2m()
                                             : params == result.params;
    }

    [[nodiscard]] std::string description() const;
    [[nodiscard]] std::string builder() const;

    HllV1Params params = default_params<HllV1Params>();
    bool is_native;
    bool is_empty;

  private:
    [[nodiscard]] bool differs_in_log2m_alone() const {
        return params == default_params<HllV1Params>().with_log2m(params.log2m());
    }
};

inline datasketches::Hash datasketches_hash_of(Datum hashval) {
    return datasketches::Hash::read(reinterpret_cast<const uint8_t*>(DatumGetPointer(hashval)));
}

struct MergeHllParts {
    void operator()(AnyHll& state, const AnyHll& other) const;
};

struct HllBinding : AbstractBinding<AnyHll, AnyHll, MergeHllParts> {
    [[nodiscard]] Datum from_bytes(Bytes bytes) const override;
    void check_type_modifier(const AnyHll& sketch, int32_t modifier) const override;

    [[nodiscard]] Datum info(Call call) const override;
    [[nodiscard]] Datum empty(Call call) const override;
    [[nodiscard]] Datum add(Call call) const override;
    [[nodiscard]] Datum add_all(Call call) const override;

    [[nodiscard, gnu::always_inline]] Datum add_step(Call call) const override {
        auto* state = state_at<AnyHll>(call, 0);
        if (state == nullptr || (call.arg_count() > 2 && !brings_params_of(call, *state)))
            [[unlikely]] {
            state = state_for_row(call);
        }
        if (has_row<Weighting::plain>(call)) {
            // An empty state that has been stored comes back in postgresql-hll's format.
            if (const HllV1* v1 = state->v1(); v1 != nullptr && v1->empty()) [[unlikely]] {
                state = new_state(call);
            }
            if (Hll* native = state->native()) {
                add_row<Weighting::plain>(call, *native);
            } else if (HllV1* v1 = state->v1()) {
                v1->add(DatumGetUInt64(call.datum(1)));
            } else {
                state->add(datasketches_hash_of(call.datum(1)));
            }
        }
        return PointerGetDatum(state);
    }

  private:
    static bool brings_params_of(Call call, const AnyHll& state) {
        return state.visit(
            [call](const auto& held) { return brings_params(call, 2, held.params()); });
    }

    static AnyHll* new_state(Call call);
    static AnyHll* state_for_row(Call call);
};

// Adds an hll_hashval to an hll. Either may be NULL.
Datum add_hashval(Call call, int sketch_argument, int hash_argument);

}  // namespace sketches::pg

// The support functions of aggregates, for any state that can be stored and merged.
//
// A state lives in the aggregate's memory context. Final functions leave it as it was, since
// windows and shared states call them more than once.
#pragma once

#include "pg/base/call.hpp"
#include "pg/groups/hashed_groups.hpp"
#include "pg/verbs/sketch_arguments.hpp"

namespace sketches::pg {

inline MemoryContext aggregate_context(Call call) {
    MemoryContext context = nullptr;
    if (AggCheckCallContext(call.info(), &context) == 0) {
        fail(Fault::unsupported, "aggregate support function called outside an aggregate");
    }
    const CallSite* site = call.site_if_made();
    return site != nullptr && site->home_of_state != nullptr ? site->home_of_state : context;
}

// Null until the group's first row. SQL cannot make a value of type internal, so it is ours. If the
// group is packed, each call makes a new, temporary state from its log.
template <class State>
[[gnu::always_inline]] inline State* state_at(Call call, int n) {
    if (call.is_null(n)) {
        return nullptr;
    }
    if (is_packed(call.datum(n))) [[unlikely]] {
        return static_cast<State*>(HashedGroups::state_of(call.datum(n)));
    }
    return reinterpret_cast<State*>(DatumGetPointer(call.datum(n)));
}

inline Datum state_result(Call call, const void* state) {
    return state != nullptr ? PointerGetDatum(state) : call.null();
}

template <Parameters P>
[[noreturn]] void reject_changed_params(const P& before, const P& now) {
    fail(Fault::bad_parameter,
         concat("the parameters of ", name_of(P::type),
                " must be the same in every row of a group, ", "but were ", describe(before),
                " and ", describe(now)),
         "The arguments after the value set the size of the sketch. A weight goes to an aggregate "
         "whose name ends in _add_weighted_agg, if the type has one.");
}

// The group's state, made at its first row and checked against the parameters of each later one.
template <class State, const auto& Defaults>
[[gnu::noinline]] State* state_for_row(Call call, int first_parameter) {
    using Params = typename State::Params;
    const auto params =
        std::make_from_tuple<Params>(arguments_at<Params>(call, first_parameter, Defaults));
    auto* state = state_at<State>(call, 0);
    if (state == nullptr) {
        return make_in(aggregate_context(call),
                       [&](Memory memory) { return State(params, memory); });
    }
    if (params.arguments() != state->params().arguments()) {
        reject_changed_params(state->params(), params);
    }
    return state;
}

// (state, value [, weight] [, parameters...])
//
// This runs for every row, where each level of calls costs as much as the sketch does.
template <class State, Weighting Weights, const auto& Defaults = State::Params::defaults>
[[gnu::always_inline]] inline Datum add_step(Call call) {
    constexpr int first_parameter = Weights == Weighting::plain ? 2 : 3;

    auto* state = state_at<State>(call, 0);
    if (state == nullptr || !brings_params(call, first_parameter, state->params())) [[unlikely]] {
        state = state_for_row<State, Defaults>(call, first_parameter);
    }
    if (has_row<Weights>(call)) {
        add_row<Weights>(call, *state);
    }
    return PointerGetDatum(state);
}

// The operations that combine one state with another.

// For parts of one group's rows, which may differ no more than the rows of one part may.
struct MergeParts {
    template <class State>
    void operator()(State& state, const State& other) const {
        if (state.params() != other.params()) {
            reject_changed_params(state.params(), other.params());
        }
        state.merge(other);
    }
};

struct Unite {
    template <class State>
    void operator()(State& state, const State& other) const {
        state.merge(other);
    }

    template <class State>
    void operator()(State& state, Bytes other) const {
        state.merge_stored(other, call_memory());
    }
};

// (state, sketch)
template <Storable State, class Operation>
Datum set_operation_step(Call call, Operation operation) {
    auto* state = state_at<State>(call, 0);
    if (!call.is_null(1)) {
        const auto sketch = call.arg<Bytes>(1);
        if (state != nullptr) {
            operation(*state, sketch);
        } else {
            state = make_in(aggregate_context(call),
                            [&](Memory memory) { return State::read(sketch, memory); });
        }
    }
    return state_result(call, state);
}

// (state, state)
template <class State, class Operation>
Datum combine_by(Call call, Operation operation) {
    auto* state = state_at<State>(call, 0);
    const auto* other = state_at<State>(call, 1);
    if (other != nullptr && state != nullptr) {
        operation(*state, *other);
    } else if (other != nullptr) {
        state =
            make_in(aggregate_context(call), [&](Memory memory) { return other->copy(memory); });
    }
    return state_result(call, state);
}

template <class State, class Operation>
Datum combine(Call call) {
    return combine_by<State>(call, Operation());
}

template <Storable State>
Datum serialize(Call call) {
    const auto* state = state_at<State>(call, 0);
    return state != nullptr ? call.result(*state) : call.null();
}

template <Storable State>
Datum deserialize(Call call) {
    aggregate_context(call);
    return PointerGetDatum(make_in(CurrentMemoryContext, [&](Memory memory) {
        return State::read(call.arg<Bytes>(0), memory);
    }));
}

}  // namespace sketches::pg

// Exports a transition or combine function.
#define SKETCHES_STEP(name, State, ...) SKETCHES_EXPORT(name, bounded_step<State, __VA_ARGS__>)

// Exports what aggregate_support.sql declares.
#define SKETCHES_AGGREGATE_FUNCTIONS(name, State, combiner, final) \
    SKETCHES_STEP(name##_combine, State, combiner)                 \
    SKETCHES_EXPORT(name##_serialize, serialize<State>)            \
    SKETCHES_EXPORT(name##_deserialize, deserialize<State>)        \
    SKETCHES_EXPORT(name##_final, final)

// The same, for states that an Operation combines.
#define SKETCHES_AGGREGATE_SUPPORT(name, State, Operation, final) \
    SKETCHES_AGGREGATE_FUNCTIONS(name, State, (combine<State, Operation>), final)

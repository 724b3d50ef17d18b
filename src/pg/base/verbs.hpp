// The functions that every type of sketch has, written once. The SQL is in type.sql, verbs.sql and
// weighted.sql.
#pragma once

#include "pg/base/aggregates.hpp"
#include "pg/base/info.hpp"

namespace sketches::pg {

inline Datum parse_bytea(char* text) {
    return in_postgres([text] { return DirectFunctionCall1(byteain, CStringGetDatum(text)); });
}

inline Datum receive_bytea(Datum buffer) {
    return in_postgres([buffer] { return DirectFunctionCall1(bytearecv, buffer); });
}

// Damage has another SQLSTATE when it comes as text.
template <class Read>
Datum from_text_input(Read read) {
    try {
        return read();
    } catch (const Error& error) {
        fail(error.fault() == Fault::damaged ? Fault::bad_text : error.fault(), error.what(),
             error.hint());
    }
}

// Ties a core sketch to SQL. A type that needs more derives from this and hides a member. It may
// also define info, empty, add or add_step, as Datum(Call), to stand in for the usual function.
template <Storable S>
struct Binding {
    using Type = S;

    // The state of T_add_agg, and how two are merged.
    using Builder = S;
    using MergeBuilders = MergeParts;

    // From what is given as text or as bytes to what is stored, which is checked afterwards.
    static Datum from_text(char* text) { return parse_bytea(text); }
    static Datum from_bytes(Bytes bytes) { return make_varlena(bytes); }

    static void check_type_modifier(const S& /*sketch*/, int32_t /*modifier*/) {}

    // The result of an aggregate.
    static Datum finish(Call call, const S& sketch) { return call.result(sketch); }
};

template <class B>
Datum checked(Datum value, int32_t modifier) {
    B::check_type_modifier(from_datum<typename B::Type>(value), modifier);
    return value;
}

// (cstring, type, modifier)
template <class B>
Datum input(Call call) {
    return from_text_input([call] {
        return checked<B>(B::from_text(DatumGetCString(call.datum(0))), call.arg<int32_t>(2));
    });
}

// (buffer, type, modifier)
template <class B>
Datum receive(Call call) {
    const Datum bytes = receive_bytea(call.datum(0));
    return checked<B>(B::from_bytes(from_datum<Bytes>(bytes)), call.arg<int32_t>(2));
}

template <class B>
Datum from_bytea(Call call) {
    return checked<B>(B::from_bytes(call.arg<Bytes>(0)), -1);
}

template <Sketch S>
Datum info(Call call) {
    const auto bytes = call.arg<Bytes>(0);
    return info_to_jsonb(describe_stored(S::read(bytes, call_memory()), bytes));
}

template <Sketch S>
Datum empty(Call call) {
    return call.result(S(params_at<typename S::Params>(call, 0), call_memory()));
}

// (sketch, value [, weight])
template <Storable S, Weighting Weights>
Datum add(Call call) {
    if (!has_row<Weights>(call)) {
        return call.unchanged(0);
    }
    S sketch =
        call.is_null(0) ? S(default_params<typename S::Params>(), call_memory()) : call.arg<S>(0);
    add_row<Weights>(call, sketch);
    return call.result(sketch);
}

// Of two sketches. Only a function that is not STRICT sees a NULL, which it ignores.
template <Storable S, class Operation>
Datum set_operation(Call call) {
    if (call.is_null(0) || call.is_null(1)) {
        return call.unchanged(call.is_null(0) ? 1 : 0);
    }
    S sketch = call.arg<S>(0);
    Operation()(sketch, call.arg<Bytes>(1));
    return call.result(sketch);
}

template <class B, class State = typename B::Type>
Datum finish(Call call) {
    const auto* state = state_at<State>(call, 0);
    return state != nullptr ? B::finish(call, *state) : call.null();
}

// Defines verb_of<B>: the binding's own function of that name if it has one, or else the usual.
#define SKETCHES_REPLACEABLE(verb, ...)                        \
    template <class B>                                         \
    [[gnu::always_inline]] inline Datum verb##_of(Call call) { \
        if constexpr (requires { B::verb(call); }) {           \
            return B::verb(call);                              \
        } else {                                               \
            return verb<__VA_ARGS__>(call);                    \
        }                                                      \
    }

SKETCHES_REPLACEABLE(info, typename B::Type)
SKETCHES_REPLACEABLE(empty, typename B::Type)
SKETCHES_REPLACEABLE(add, typename B::Type, Weighting::plain)
SKETCHES_REPLACEABLE(add_step, typename B::Builder, Weighting::plain)

}  // namespace sketches::pg

// Each takes the type's name in SQL, and its Binding.

#define SKETCHES_VERBS(T, B)                                                                       \
    SKETCHES_EXPORT(T##_in, input<B>)                                                              \
    SKETCHES_EXPORT(T##_recv, receive<B>)                                                          \
    SKETCHES_EXPORT(T##_from_bytea, from_bytea<B>)                                                 \
    SKETCHES_EXPORT(T##_info, info_of<B>)                                                          \
    SKETCHES_EXPORT(T##_empty, empty_of<B>)                                                        \
    SKETCHES_EXPORT(T##_add, add_of<B>)                                                            \
    SKETCHES_EXPORT(T##_add_agg_step, add_step_of<B>)                                              \
    SKETCHES_AGGREGATE_SUPPORT(T##_add_agg, B::Builder, B::MergeBuilders, (finish<B, B::Builder>)) \
    SKETCHES_EXPORT(T##_union, set_operation<B::Type, Unite>)                                      \
    SKETCHES_SET_AGGREGATE(T##_union_agg, B::Type, Unite, finish<B>)

#define SKETCHES_WEIGHTED_VERBS(T, B)                                    \
    SKETCHES_EXPORT(T##_add_weighted, add<B::Type, Weighting::weighted>) \
    SKETCHES_EXPORT(T##_add_weighted_agg_step, add_step<B::Builder, Weighting::weighted>)

#define SKETCHES_INTERSECTION_VERBS(T, B)                                \
    SKETCHES_EXPORT(T##_intersection, set_operation<B::Type, Intersect>) \
    SKETCHES_SET_AGGREGATE(T##_intersection_agg, B::Type, Intersect, finish<B>)

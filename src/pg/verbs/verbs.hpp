// The functions that every type of sketch has, written once. The SQL starts in verbs.sql.
#pragma once

#include "core/base/moving_union.hpp"
#include "pg/verbs/binding.hpp"

namespace sketches::pg {

// Says once in a statement that a moving frame would be quicker with more work_mem.
void notice_cramped_frame(std::string_view type);

// The entry points of a binding B.
template <class B>
struct Verbs {
    using Type = typename B::Type;

    // (cstring, type, modifier)
    static Datum input(Call call) {
        return from_text_input([call] {
            return checked<B>(B().from_text(DatumGetCString(call.datum(0))), call.arg<int32_t>(2));
        });
    }

    // (buffer, type, modifier)
    static Datum receive(Call call) {
        const Datum bytes = receive_bytea(call.datum(0));
        return checked<B>(B().from_bytes(from_datum<Bytes>(bytes)), call.arg<int32_t>(2));
    }

    static Datum from_bytea(Call call) {
        return checked<B>(B().from_bytes(call.arg<Bytes>(0)), -1);
    }

    static Datum info(Call call) { return B().info(call); }
    static Datum empty(Call call) { return B().empty(call); }
    static Datum add(Call call) { return B().add(call); }
    static Datum add_all(Call call) { return B().add_all(call); }
    [[gnu::always_inline]] static Datum add_step(Call call) { return B().add_step(call); }

    static Datum finish_built(Call call) {
        const auto* state = state_at<typename B::Builder>(call, 0);
        return state != nullptr ? B().finish_built(call, *state) : call.null();
    }

    static Datum finish(Call call) {
        const auto* state = state_at<Type>(call, 0);
        return state != nullptr ? B().finish(call, *state) : call.null();
    }

    template <Weighting Weights>
    static Datum add_weighted(Call call) {
        return B().template add_one<Weights>(call);
    }

    // (a, b), of which a NULL is ignored.
    static Datum unite(Call call) {
        if (call.is_null(0) || call.is_null(1)) {
            return call.unchanged(call.is_null(0) ? 1 : 0);
        }
        auto sketch = call.arg<Type>(0);
        const auto other = call.arg<Bytes>(1);
        const std::array sides{Plan<Type>(sketch), Plan<Type>(other)};
        B().check_union(call, sketch, other);
        Unite()(sketch, other);

        const Plan<Type> result(sketch);
        for (const Plan<Type>& side : sides) {
            check_plan_is_kept(call, side, result);
            if (!side.is_empty && B().is_coarser(result, side)) {
                report_lost_precision(call, side, result);
            }
        }
        return B().finish(call, sketch);
    }

    // (state, sketch). An aggregate may lower the precision unremarked, since a query over old and
    // new sketches stores nothing.
    static Datum union_step(Call call) { return set_operation_step<Type>(call, uniter(call)); }

    // The same for a window frame that moves: a row enters, the oldest leaves, and the result.
    static Datum moving_step(Call call) {
        auto* frame = state_at<MovingUnion<Type>>(call, 0);
        if (frame == nullptr) {
            frame = make_in(aggregate_context(call), [](Memory memory) {
                return MovingUnion<Type>(static_cast<size_t>(work_mem) * 1024, memory);
            });
        }
        if (call.is_null(1)) {
            frame->push_null();
        } else {
            frame->push(call.arg<Bytes>(1), uniter(call));
        }
        return PointerGetDatum(frame);
    }

    // The argument is not read: PostgreSQL computes it again, and a function that is wrongly
    // declared STABLE may then give another. Given NULL, PostgreSQL merges the frame anew.
    static Datum moving_inverse(Call call) {
        auto* frame = state_at<MovingUnion<Type>>(call, 0);
        if (frame == nullptr) {
            return call.null();
        }
        const bool has_popped = frame->pop();
        if (frame->is_cramped()) {
            notice_cramped_frame(name_of(Type::Params::type));
        }
        return has_popped ? call.datum(0) : call.null();
    }

    static Datum moving_final(Call call) {
        std::optional<Datum> result;
        if (auto* frame = state_at<MovingUnion<Type>>(call, 0)) {
            frame->with_union(call_memory(), uniter(call),
                              [&](const Type& all) { result = B().finish(call, all); });
        }
        return result ? *result : call.null();
    }

    // (state, state)
    static Datum union_combine(Call call) {
        return combine_by<Type>(call, [call](Type& state, const Type& other) {
            if (state.empty() || other.empty()) {
                unite_with_empty(call, state, other);
            } else {
                state.merge(other);
            }
        });
    }

    // (a, b)
    static Datum intersect(Call call) {
        auto sketch = call.arg<Type>(0);
        intersect_checked(call, sketch, call.decoded<Type>(1));
        return call.result(sketch);
    }

    // (state, sketch)
    static Datum intersection_step(Call call) {
        if (call.is_null(1) && would_report(call, Misuse::skipped_sketch)) {
            const std::string_view type = name_of(Type::Params::type);
            report(call, Misuse::skipped_sketch,
                   concat(type, "_intersection_agg skips a NULL sketch"),
                   "If NULL stands for a group with no values, then no value is in all groups.",
                   concat("Write ", type, "_intersection_agg(coalesce(sketch, ", type,
                          "_empty())). To leave such a group out, add FILTER (WHERE sketch IS NOT "
                          "NULL)."));
        }
        return set_operation_step<Type>(call, [call](Type& state, Bytes other) {
            intersect_checked(call, state, Type::read(other, call_memory()));
        });
    }

    // (state, state)
    static Datum intersection_combine(Call call) {
        return combine_by<Type>(call, [call](Type& state, const Type& other) {
            intersect_checked(call, state, other);
        });
    }

  private:
    static void intersect_checked(Call call, Type& sketch, const Type& other) {
        B().check_intersection(call, sketch, other);
        sketch.intersect(other);
    }

    static void unite_stored(Call call, Type& state, Bytes other) {
        if (state.empty() || Plan<Type>::is_stored_empty(other)) [[unlikely]] {
            unite_with_empty(call, state, other);
        } else {
            Unite()(state, other);
        }
    }

    static auto uniter(Call call) {
        return [call](Type& state, Bytes other) { unite_stored(call, state, other); };
    }

    template <class Other>
    [[gnu::noinline]] static void unite_with_empty(Call call, Type& state, const Other& other) {
        const std::array sides{Plan<Type>(state), Plan<Type>(other)};
        Unite()(state, other);
        for (const Plan<Type>& side : sides) {
            check_plan_is_kept(call, side, Plan<Type>(state));
        }
    }
};

}  // namespace sketches::pg

// Each takes the type's name in SQL, and its Binding.

// What a type has even if it cannot merge.
#define SKETCHES_TYPE_VERBS(T, B)                         \
    SKETCHES_EXPORT(T##_in, Verbs<B>::input)              \
    SKETCHES_EXPORT(T##_recv, Verbs<B>::receive)          \
    SKETCHES_EXPORT(T##_from_bytea, Verbs<B>::from_bytea) \
    SKETCHES_EXPORT(T##_info, Verbs<B>::info)             \
    SKETCHES_EXPORT(T##_empty, Verbs<B>::empty)           \
    SKETCHES_EXPORT(T##_add, Verbs<B>::add)               \
    SKETCHES_EXPORT(T##_add_all, Verbs<B>::add_all)

#define SKETCHES_VERBS(T, B)                                                                      \
    SKETCHES_TYPE_VERBS(T, B)                                                                     \
    SKETCHES_STEP(T##_add_agg_step, B::Builder, Verbs<B>::add_step)                               \
    SKETCHES_AGGREGATE_SUPPORT(T##_add_agg, B::Builder, B::MergeBuilders, Verbs<B>::finish_built) \
    SKETCHES_EXPORT(T##_union, Verbs<B>::unite)                                                   \
    SKETCHES_STEP(T##_union_agg_step, B::Type, Verbs<B>::union_step)                              \
    SKETCHES_EXPORT(T##_union_agg_moving_step, Verbs<B>::moving_step)                             \
    SKETCHES_EXPORT(T##_union_agg_moving_inverse, Verbs<B>::moving_inverse)                       \
    SKETCHES_EXPORT(T##_union_agg_moving_final, Verbs<B>::moving_final)                           \
    SKETCHES_AGGREGATE_FUNCTIONS(T##_union_agg, B::Type, Verbs<B>::union_combine, Verbs<B>::finish)

#define SKETCHES_WEIGHTED_BY(T, B, by, Weights)                            \
    SKETCHES_EXPORT(T##_add_weighted##by, Verbs<B>::add_weighted<Weights>) \
    SKETCHES_STEP(T##_add_weighted##by##_agg_step, B::Builder, add_step<B::Builder, Weights>)

#define SKETCHES_WEIGHTED_VERBS(T, B)                              \
    SKETCHES_WEIGHTED_BY(T, B, , Weighting::weighted)              \
    SKETCHES_WEIGHTED_BY(T, B, _by_numeric, Weighting::by_numeric) \
    SKETCHES_WEIGHTED_BY(T, B, _by_float, Weighting::by_float)

#define SKETCHES_INTERSECTION_VERBS(T, B)                                                       \
    SKETCHES_EXPORT(T##_intersection, Verbs<B>::intersect)                                      \
    SKETCHES_STEP(T##_intersection_agg_step, B::Type, Verbs<B>::intersection_step)              \
    SKETCHES_AGGREGATE_FUNCTIONS(T##_intersection_agg, B::Type, Verbs<B>::intersection_combine, \
                                 Verbs<B>::finish)

// approx_top_k(value, k [, capacity]) and approx_majority(value).
//
// The state is a topk that never leaves this server, so its labels are the values' own images.

#include "core/frequency/topk.hpp"
#include "pg/base/misuse.hpp"
#include "pg/verbs/aggregates.hpp"

namespace sketches::pg {
namespace {

constexpr int32_t max_k = 50000;

// Unless one is given, each k has a capacity of its own, which is how the state remembers it.
constexpr int32_t base_capacity = 1000;
constexpr int32_t capacity_per_item = 10;

int32_t k_of(const TopK& state) {
    return (static_cast<int32_t>(state.params().capacity()) - base_capacity) / capacity_per_item;
}

int32_t parameter_at(Call call, int n, std::string_view name, int32_t least, int32_t most) {
    if (call.is_null(n)) {
        reject_null(name);
    }
    return in_range(name, call.arg<int32_t>(n), least, most);
}

void check_same(std::string_view name, int64_t before, int64_t now) {
    if (before != now) [[unlikely]] {
        fail(Fault::bad_parameter,
             concat(name, " must be the same in every row of a group, but was ", before, " and ",
                    now));
    }
}

// The state where a capacity is given.
struct SizedTopK {
    void check_params(int32_t other_k, size_t capacity) const {
        check_same("k", k, other_k);
        check_same("capacity", static_cast<int64_t>(summary.params().capacity()),
                   static_cast<int64_t>(capacity));
    }

    void merge(const SizedTopK& other) {
        check_params(other.k, other.summary.params().capacity());
        summary.merge(other.summary);
    }

    [[nodiscard]] SizedTopK copy(Memory memory) const { return {k, summary.copy(memory)}; }

    void write(Writer& out) const {
        out.fixed<int32_t>(k);
        summary.write(out);
    }

    static SizedTopK read(Bytes bytes, Memory memory) {
        Reader in(bytes, name_of(SketchType::topk));
        const auto k = in.fixed<int32_t>();
        return {k, TopK::read(in.rest(), memory)};
    }

    int32_t k;
    TopK summary;
};

[[gnu::always_inline]] inline void add_image(Call call, TopK& summary) {
    if (!call.is_null(1)) {
        const Hashed value = hashed(call, 1);
        summary.add(value.kind, value.hash, 1,
                    [call] { return Label{labeler(call, 1).image(call.datum(1))}; });
    }
}

Datum step(Call call, int32_t capacity) {
    auto* state = state_at<TopK>(call, 0);
    if (state == nullptr) [[unlikely]] {
        state = make_in(aggregate_context(call),
                        [=](Memory memory) { return TopK(TopKParams(capacity), memory); });
    }
    add_image(call, *state);
    return PointerGetDatum(state);
}

// A value that was dropped may have had as many rows as the summary's floor.
void check_is_no_noise(Call call, const TopK& summary, int32_t k, int64_t least_listed) {
    if (summary.floor() <= least_listed || !would_report(call, Misuse::noisy_answer)) {
        return;
    }
    // The floor is at most total / capacity, and must come to half the count of the last value.
    const int64_t capacity = std::max<int64_t>(k, 2 * (summary.total() / least_listed + 1));
    const bool is_at_limit = summary.params().capacity() == TopKParams::max_capacity;
    report(call, Misuse::noisy_answer,
           concat("approx_top_k with a capacity of ", summary.params().capacity(),
                  " may have missed more frequent values than it lists"),
           concat("Of ", summary.total(), " rows, a value that it dropped may have ",
                  summary.floor(), ", and one that it lists only ", least_listed, "."),
           is_at_limit ? concat("No value stands out. Count exactly, with GROUP BY value ORDER BY "
                                "count(*) DESC LIMIT ",
                                k, ".")
                       : concat("Give it a greater capacity, as in approx_top_k(value, ", k, ", ",
                                std::min<int64_t>(capacity, TopKParams::max_capacity), ")."));
}

Datum top_values(Call call, const TopK& summary, int32_t k) {
    Vector<Datum> values(call_memory());
    int64_t least_listed = INT64_MAX;
    for (const FrequentItem& item : summary.top(k, call_memory())) {
        values.push_back(labeler(call, 1).value_of(item.label));
        least_listed = std::min(least_listed, item.count.low);
    }
    check_is_no_noise(call, summary, k, least_listed);
    return labeler(call, 1).array_of(values);
}

Datum sized_top_values(Call call) {
    const auto* state = state_at<SizedTopK>(call, 0);
    return state != nullptr ? top_values(call, state->summary, state->k) : call.null();
}

Datum top_k_step(Call call) {
    const int32_t k = parameter_at(call, 2, "k", 1, max_k);
    if (const auto* state = state_at<TopK>(call, 0)) {
        check_same("k", k_of(*state), k);
    }
    return step(call, base_capacity + capacity_per_item * k);
}

Datum sized_top_k_step(Call call) {
    const int32_t k = parameter_at(call, 2, "k", 1, max_k);
    const int32_t capacity = parameter_at(call, 3, "capacity", k, TopKParams::max_capacity);
    auto* state = state_at<SizedTopK>(call, 0);
    if (state == nullptr) [[unlikely]] {
        state = make_in(aggregate_context(call), [=](Memory memory) {
            return SizedTopK{k, TopK(TopKParams(capacity), memory)};
        });
    }
    state->check_params(k, capacity);
    add_image(call, state->summary);
    return PointerGetDatum(state);
}

// With one counter, the guarantee of a topk is that of Boyer and Moore's vote.
Datum majority_step(Call call) {
    return step(call, 1);
}

}  // namespace

SKETCHES_STEP(approx_top_k_step, TopK, top_k_step)
SKETCHES_STEP(approx_top_k_sized_step, SizedTopK, sized_top_k_step)
SKETCHES_STEP(approx_majority_step, TopK, majority_step)
SKETCHES_AGGREGATE_SUPPORT(approx_top_k_sized, SizedTopK, Unite, sized_top_values)

SKETCHES_FUNCTION(approx_top_k_final) {
    const auto* state = state_at<TopK>(call, 0);
    return state != nullptr ? top_values(call, *state, k_of(*state)) : call.null();
}

SKETCHES_FUNCTION(approx_majority_final) {
    const auto* state = state_at<TopK>(call, 0);
    if (state == nullptr || state->empty()) {
        return call.null();
    }
    return labeler(call, 1).value_of(state->top(1, call_memory()).front().label);
}

}  // namespace sketches::pg

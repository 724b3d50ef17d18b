// The binding of linear_counter, which warns of a counter that is overfull.

#include "core/distinct/linear_counter.hpp"

#include "core/distinct/gauged.hpp"
#include "pg/distinct/count_verbs.hpp"
#include "pg/verbs/overfull.hpp"

namespace sketches::pg {

namespace {

Datum checked_counter(Call call, const LinearCounter& counter, std::optional<double> gauged) {
    if (would_report(call, Misuse::overfull) && counter.is_overfull()) {
        const auto bits = static_cast<double>(counter.params().bits());
        report_overfull(call, counter.params(), "", "standard error", counter.expected_error(),
                        {counter.cardinality(), values_for_cells(bits - 1, bits), gauged});
    }
    return call.result(counter);
}

struct LinearCounterBinding : Binding<LinearCounter, Gauged<LinearCounter>> {
    [[nodiscard]] Datum finish_built(Call call, const Builder& built) const override {
        return checked_counter(call, built.sketch(), built.most_values());
    }

    [[nodiscard]] Datum finish(Call call, const LinearCounter& counter) const override {
        return checked_counter(call, counter, std::nullopt);
    }
};

}  // namespace

SKETCHES_COUNT_VERBS(linear_counter, LinearCounterBinding)

}  // namespace sketches::pg

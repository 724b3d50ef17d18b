#include "core/membership/bloom.hpp"

#include <cmath>

#include "core/membership/gauged_bloom.hpp"
#include "pg/base/verbs.hpp"

namespace sketches::pg {
namespace {

// A window gives a result for each row, so it is warned about once.
bool should_warn(Call call, const Bloom& filter) {
    if (call.site().has_warned || filter.expected_error() <= 2 * filter.params().fp_rate()) {
        return false;
    }
    call.site().has_warned = AggCheckCallContext(call.info(), nullptr) == AGG_CONTEXT_WINDOW;
    return true;
}

// Rounded up to two digits, since it is an estimate.
std::string capacity_for(double values) {
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(values)) - 1));
    return to_text(static_cast<int64_t>(std::min(std::ceil(values / unit) * unit, 1e18)));
}

void warn_of_overfull(const Bloom& filter, const std::string& needed_capacity) {
    const double rate = filter.expected_error();
    in_postgres([&] {
        ereport(WARNING, errcode(ERRCODE_WARNING),
                errmsg("bloom filter of capacity %lld is overfull: it needed a capacity of %s",
                       static_cast<long long>(filter.params().capacity()), needed_capacity.c_str()),
                errdetail("Its false-positive rate is %.2g, and fp_rate is %g.", rate,
                          filter.params().fp_rate()));
    });
}

struct BloomBinding : Binding<Bloom> {
    using Builder = GaugedBloom;

    static Datum finish(Call call, const GaugedBloom& built) {
        if (should_warn(call, built.filter())) {
            warn_of_overfull(built.filter(),
                             "about " + capacity_for(built.gauge().bounds(0.95).high));
        }
        return call.result(built.filter());
    }

    // Stored filters have only their bits to go by.
    static Datum finish(Call call, const Bloom& filter) {
        const Datum result = call.result(filter);
        if (should_warn(call, filter)) {
            const Bloom::View view(from_datum<Bytes>(result));
            const double values = view.cardinality();
            warn_of_overfull(filter, std::isfinite(values)
                                         ? "about " + capacity_for(values)
                                         : "over " + capacity_for(view.saturating_cardinality()));
        }
        return result;
    }
};

Datum contains(Call call, int filter_argument, int value_argument) {
    const Hashed value = call.hashed(value_argument);
    return call.result(call.view<Bloom::View>(filter_argument).contains(value.kind, value.hash));
}

}  // namespace

SKETCHES_VERBS(bloom, BloomBinding)
SKETCHES_INTERSECTION_VERBS(bloom, BloomBinding)

SKETCHES_FUNCTION(bloom_contains) {
    return contains(call, 0, 1);
}

SKETCHES_FUNCTION(bloom_contained) {
    return contains(call, 1, 0);
}

SKETCHES_FUNCTION(bloom_fp_rate) {
    return call.result(call.view<Bloom::View>(0).fp_rate());
}

SKETCHES_FUNCTION(bloom_cardinality) {
    return call.result(call.view<Bloom::View>(0).cardinality());
}

}  // namespace sketches::pg

// postgresql-hll's operators for a hash, and its functions that change settings.

#include "pg/distinct/hll.hpp"

#include "pg/distinct/hll_settings.hpp"

extern "C" {
#include <utils/guc.h>
}

namespace sketches::pg {
namespace {

void set(std::string_view name, int64_t value) {
    const std::string full_name = concat("sketches.hll_", name);
    const std::string text = concat(value);
    in_postgres(
        [&] { SetConfigOption(full_name.c_str(), text.c_str(), PGC_USERSET, PGC_S_SESSION); });
}

Datum exchange_setting(Call call, std::string_view name, int before) {
    set(name, call.arg<int32_t>(0));
    return call.result(before);
}

}  // namespace

SKETCHES_FUNCTION(hll_add_hashval) {
    return add_hashval(call, 0, 1);
}

SKETCHES_FUNCTION(hll_add_rev) {
    return add_hashval(call, 1, 0);
}

SKETCHES_FUNCTION(hll_set_defaults) {
    const auto [log2m, regwidth, expthresh, sparseon] = hll_v1_defaults();
    const Datum before = call.result_row(
        {to_datum(log2m), to_datum(regwidth), to_datum(expthresh), to_datum(sparseon)});
    for_each_parameter(params_at<HllV1Params>(call, 0), set);
    return before;
}

SKETCHES_FUNCTION(hll_set_max_sparse) {
    return exchange_setting(call, "max_sparse", HllV1::max_sparse);
}

SKETCHES_FUNCTION(hll_set_output_version) {
    return exchange_setting(call, "output_version", 1);  // the only one that there is
}

}  // namespace sketches::pg

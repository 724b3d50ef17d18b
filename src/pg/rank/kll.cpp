// The binding of kll: the verbs of ranks, and bounds on a quantile.

#include "core/rank/kll.hpp"

#include "core/interop/datasketches.hpp"
#include "pg/rank/rank_verbs.hpp"

namespace sketches::pg {

namespace {

struct KllBinding : Binding<Kll> {
    [[nodiscard]] Datum from_bytes(Bytes bytes) const override {
        if (datasketches::is_foreign(bytes)) {
            fail(Fault::damaged,
                 "invalid kll value: a sketch of DataSketches does not tell the type of its items",
                 "Use kll_from_datasketches(bytes, 'double'), or 'float' or 'bigint'.");
        }
        return make_varlena(bytes);
    }
};

}  // namespace

SKETCHES_RANK_VERBS(kll, KllBinding, Kll::Ranks)
SKETCHES_EXPORT(kll_bounds, RankVerbs<Kll::Ranks>::quantile_bounds<&Kll::Ranks::bounds>)

}  // namespace sketches::pg

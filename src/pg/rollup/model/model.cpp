#include "pg/rollup/model/model.hpp"

extern "C" {
#include <utils/fmgroids.h>
}

namespace sketches::pg::rollup {

Model model_of(const Rollup& rollup) {
    const Definition definition = definition_of(rollup);
    check_access_to_source(rollup);
    Model model{rollup, definition, layout_of(rollup, definition),
                new_array<FmgrInfo>(definition.width()), nullptr};
    for (int place = definition.key_count(); place < definition.width(); ++place) {
        const Partial* partial =
            place < definition.rows_place() ? &definition.partial_at(place) : nullptr;
        fmgr_info(partial != nullptr ? partial->merge : F_INT8PL, &model.merges[place]);
        if (partial != nullptr && may_not_merge(*partial)) {
            model.may_not_merge = bms_add_member(model.may_not_merge, place);
        }
    }
    return model;
}

}  // namespace sketches::pg::rollup

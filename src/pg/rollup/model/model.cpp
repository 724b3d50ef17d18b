#include "pg/rollup/model/model.hpp"

namespace sketches::pg::rollup {

Model model_of(const Rollup& rollup) {
    const Definition definition = definition_of(rollup);
    check_access_to_source(rollup);
    Model model{rollup, definition, layout_of(rollup, definition), nullptr};
    for (int place = definition.key_count(); place < definition.rows_place(); ++place) {
        if (may_not_merge(definition.partial_at(place))) {
            model.may_not_merge = bms_add_member(model.may_not_merge, place);
        }
    }
    return model;
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/entry/staleness.hpp"

#include "pg/base/misuse.hpp"
#include "pg/rollup/schema/triggers.hpp"

namespace sketches::pg::rollup {

void Staleness::add_unfollowed(const List* views) {
    for (const Oid view : Each<Oid>(views)) {
        const Rollup rollup = open_rollup(view);
        add({psprintf("rollup \"%s\" does not follow an update of the columns that it reads",
                      rollup.name),
             "It keeps each row as it was inserted.",
             rollup.format == 1
                 ? psprintf("To count the table anew, run %s.", call_text("rollup_rebuild", rollup))
                 : psprintf("To count the stale groups anew, run %s.",
                            call_text("rollup_recount", rollup))});
    }
}

void Staleness::add_uncorrected(const Rollup& finer) {
    for (const Rollup* coarser : Each<Rollup*>(rollups_on(finer.view))) {
        add({psprintf(
                 R"(rollup "%s" cannot be corrected for a stale group that is deleted from "%s")",
                 coarser->name, finer.name),
             "It keeps the rows as they were inserted, in a group that is now stale and not whole.",
             psprintf("Run %s before such a DELETE.", call_text("rollup_recount", finer))});
    }
}

void Staleness::follow(const Model& model) {
    const Rollup& rollup = model.rollup;
    const auto [recounted, is_left_to_rebuild] = follow_changes(model);
    if (is_left_to_rebuild) {
        const LeftToRebuild words(rollup);
        add({words.message, words.detail, words.hint});
    } else if (recounted.skipped > 0) {
        add({psprintf("rollup \"%s\" cannot follow a change to %s", rollup.name,
                      skipped_text(recounted)),
             recounted.reason, recounted.hint});
    }
}

void Staleness::report(Call call) const {
    for (const Notice* notice : Each<Notice*>(notices_)) {
        // One call speaks for several rollups.
        call.site().misuses = 0;
        pg::report(call, Misuse::stale_rollup, notice->message, notice->detail, notice->hint);
    }
}

}  // namespace sketches::pg::rollup

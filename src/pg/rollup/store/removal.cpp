#include "pg/rollup/store/removal.hpp"

#include "pg/rollup/model/keys.hpp"
#include "pg/rollup/model/marks.hpp"
#include "pg/rollup/store/holding.hpp"

extern "C" {
#include <utils/snapmgr.h>
}

namespace sketches::pg::rollup {
namespace {

// False if someone else has changed the part.
bool wait_and_remove(PartsWriter& table, ItemPointerData place) {
    if (table.lock(place, LockWaitBlock) != nullptr) {
        table.remove(place);
        return true;
    }
    check_may_look_again();
    return false;
}

// A fold can move a part's rows into one that the snapshot does not see. So this calls
// remove(snapshot) with a new one until that returns true, for having met no such change.
template <class Remove>
void until_undisturbed(Snapshot (*take_snapshot)(), Remove remove) {
    for (bool is_done = false; !is_done;) {
        CHECK_FOR_INTERRUPTS();
        Snapshot snapshot = RegisterSnapshot(take_snapshot());
        is_done = remove(snapshot);
        UnregisterSnapshot(snapshot);
        CommandCounterIncrement();
    }
}

// How many rows the source should have for a group.
int64 source_rows(PartsWriter& table, const Definition& definition, Part key, Snapshot snapshot,
                  bool only_own) {
    int64 rows = 0;
    table.search(key, Among::all, snapshot, no_limit, [&](TupleTableSlot* part) {
        if (!only_own || is_own(part)) {
            const AttrNumber drift = table.layout().columns[definition.drift_place()];
            rows += count_in(part, table.layout().rows) + count_in(part, drift);
        }
        return true;
    });
    return rows;
}

// Null for a rollup on a table.
const char* name_of_finer(const Definition& definition) {
    return get_rel_relkind(definition.source) == RELKIND_VIEW ? get_rel_name(definition.source)
                                                              : nullptr;
}

}  // namespace

Removed remove_group(PartsWriter& table, Part key) {
    const AttrNumber marks = table.layout().marks;
    Removed removed;
    until_undisturbed(GetTransactionSnapshot, [&](Snapshot snapshot) {
        bool is_done = true;
        table.search(key, Among::all, snapshot, no_limit, [&](TupleTableSlot* part) {
            const bool is_stale =
                marks != InvalidAttrNumber && has_mark(column_of_slot(part, marks), mark::stale);
            const bool is_removed = wait_and_remove(table, part->tts_tid);
            removed.had_parts |= is_removed;
            removed.was_stale |= is_removed && is_stale;
            is_done &= is_removed;
            return true;
        });
        return is_done;
    });
    return removed;
}

void remove_free_parts(PartsWriter& table, Snapshot snapshot) {
    table.scan(snapshot, [&](TupleTableSlot* part) { table.try_remove(part->tts_tid); });
    CommandCounterIncrement();
}

void remove_remaining_parts(PartsWriter& table, Whose whose) {
    const auto remove = [&](Snapshot snapshot) {
        bool is_done = true;
        table.scan(snapshot, [&](TupleTableSlot* part) {
            if (whose == Whose::anyones || !is_own(part)) {
                is_done &= wait_and_remove(table, part->tts_tid);
            }
        });
        return is_done;
    };
    // Under REPEATABLE READ our snapshot still shows parts that others have replaced. They cannot
    // be removed, so this fails if there are any.
    if (IsolationUsesXactSnapshot()) {
        until_undisturbed(GetTransactionSnapshot, remove);
    }
    until_undisturbed(GetLatestSnapshot, remove);
}

void check_no_loss(PartsWriter& table, const Definition& definition, Snapshot before,
                   Snapshot checked) {
    table.scan(before, [&](TupleTableSlot* part) {
        if (checked != nullptr && table_tuple_satisfies_snapshot(table.relation(), part, checked)) {
            return;
        }
        const Part key = table.read_key(part);
        const Layout& layout = table.layout();
        const int64 expected = source_rows(table, definition, key, before, false);
        const int64 found = source_rows(table, definition, key, SnapshotSelf, true);
        if (found < expected) {
            reject_loss(definition, "a rebuild",
                        lost_rows_text(definition, group_text(key, layout.types), expected, found));
        }
        if (definition.has_marks() && has_mark(column_of_slot(part, layout.marks), mark::kept)) {
            reject_loss(definition, "a rebuild", kept_text(group_text(key, layout.types)));
        }
    });
}

const char* lost_rows_text(const Definition& definition, const char* group, int64 expected,
                           int64 found) {
    const char* finer = name_of_finer(definition);
    return psprintf(
        "Group %s stands for " INT64_FORMAT " rows, of which %s has " INT64_FORMAT ".%s", group,
        expected, finer != nullptr ? psprintf("rollup \"%s\"", finer) : "the table", found,
        finer != nullptr
            ? " Rows that were deleted there and came back count twice in the first number."
            : "");
}

const char* kept_text(const char* group) {
    return psprintf("Group %s was loaded, or kept when rows of it were gone.", group);
}

// A coarser rollup is counted from the finer one alone, whatever the table still has.
const char* loss_hint(const Definition& definition, const char* way) {
    const char* finer = name_of_finer(definition);
    return finer != nullptr
               ? psprintf(
                     "See that \"%s\" has all the groups whose rows remain, by recounting any that "
                     "were deleted. To keep only what it then has, %s.",
                     finer, way)
               : psprintf("To give that history up, %s.", way);
}

void reject_loss(const Definition& definition, const char* cause, const char* detail) {
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("%s would lose history whose rows are gone", cause), errdetail("%s", detail),
            errhint("%s", loss_hint(definition, "pass allow_loss => true")));
}

}  // namespace sketches::pg::rollup

// Following changes: recounting the groups that a statement has made stale.
//
// A recount sees all that its transaction has done to the table. But a statement's rows are in the
// table before its triggers have told the rollup of them, so a recount in between would count a new
// row twice, or take a deleted one for lost. An upsert, a WITH and a trigger that writes all have
// such moments. So the groups are collected, and recounted when no statement on the table is under
// way. If that never happens, they are still marked as stale.
#pragma once

#include "pg/rollup/maintain/recount.hpp"
#include "pg/rollup/store/store.hpp"

extern "C" {
#include <commands/trigger.h>
}

namespace sketches::pg::rollup {

// From a BEFORE and an AFTER trigger for the statement.
void note_statement_begins(const Rollup& rollup, const TriggerData& event);
void note_statement_ends(const Rollup& rollup, const TriggerData& event);
bool is_any_statement_open();

// Stores the parts that changed rows have made, and collects their groups if the rollup follows.
void apply_drift(const Model& model, Store& store, const Delta& delta);

// How new rows are to be stored.
Folding folding_for_inserts(const Rollup& rollup);

// What became of the collected groups.
struct Followed {
    Recounted recounted;
    bool is_left_to_rebuild = false;
};

// What to tell the user when a change is left to a rebuild.
struct LeftToRebuild {
    explicit LeftToRebuild(const Rollup& rollup);

    const char* message;
    const char* detail = "The rebuild will count the change.";
    const char* hint;
};

// It does nothing while a statement is open.
Followed follow_changes(const Model& model);

}  // namespace sketches::pg::rollup

// The triggers through which parts are written: by an insert into the source, by a DELETE from the
// rollup, and by nobody else.

#include "pg/rollup/entry/cache.hpp"
#include "pg/rollup/entry/events.hpp"
#include "pg/rollup/entry/staleness.hpp"
#include "pg/rollup/maintain/compute.hpp"
#include "pg/rollup/maintain/corrections.hpp"
#include "pg/rollup/maintain/moves.hpp"
#include "pg/rollup/maintain/transition.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/store/removal.hpp"
#include "pg/rollup/store/store.hpp"

extern "C" {
#include <utils/timestamp.h>
}

namespace sketches::pg::rollup {
namespace {

// Runs body(store, folding) as the owner, and then sweeps if it is time to.
template <class Body>
void storing(Feed& feed, Body body) {
    const Model& model = feed.model();
    maintaining(model.rollup, [&] {
        if (model.finer != nullptr) {
            check_owner_may_read_source(model.rollup);
        } else {
            check_access_to_source(model.rollup);
        }
        Store::with(model, [&](Store& store) {
            // A row's foreign key may have found what the statement's snapshot does not see.
            if (model.has_lookups) {
                PushActiveSnapshot(GetTransactionSnapshot());
            }
            const Folding folding = folding_for_inserts(model.rollup);
            body(store, folding);
            if (model.has_lookups) {
                PopActiveSnapshot();
            }
            if (folding == Folding::when_due && GetCurrentTimestamp() >= feed.next_sweep()) {
                feed.next_sweep() = store.sweep();
            }
        });
    });
}

// NOLINTBEGIN(misc-no-recursion): levels nest
// A coarser rollup takes in the parts that the rows have made, so the rows are hashed once.
void count_row(Feed& feed, TupleTableSlot* row) {
    Part part;
    storing(feed, [&](Store& store, Folding folding) {
        if (part = feed.single_row().part_of(row); !part.empty()) {
            store.apply(part, folding);
        }
    });
    if (!part.empty()) {
        feed.each_coarser([&](Feed& coarser) {
            check_stack_depth();
            count_row(coarser, row_of_part(feed.part_columns(), part));
        });
    }
}

void count_rows(Feed& feed, Tuplestorestate* rows, TupleDesc columns) {
    const Delta delta(feed.part_columns());
    storing(feed, [&](Store& store, Folding folding) {
        compute_delta(feed.plan(columns), columns, rows, delta);
        store.apply(delta, folding);
    });
    feed.each_coarser([&](Feed& coarser) {
        check_stack_depth();
        count_rows(coarser, delta.parts, delta.columns);
    });
    delta.end();
}
// NOLINTEND(misc-no-recursion)

void count_statement(Feed& feed, const TriggerData& event) {
    if (const Rollup& rollup = feed.model().rollup; last_move(rollup.view)) {
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("rollup \"%s\": one statement cannot both insert rows and move rows between "
                       "partitions",
                       rollup.name),
                errhint("Update and insert in separate statements."));
    }
    if (tuplestore_tuple_count(event.tg_newtable) == 1) {
        TransitionRows rows(event.tg_newtable, event.tg_relation);
        count_row(feed, rows.next());
        rows.close();
    } else {
        count_rows(feed, event.tg_newtable, RelationGetDescr(event.tg_relation));
    }
}

// It is made once for a statement's rows, and kept in fn_extra in the place of a CallSite.
const Model& model_for_groups(Call call, Oid groups) {
    FmgrInfo* trigger = call.info()->flinfo;
    if (trigger->fn_extra == nullptr) {
        trigger->fn_extra = in_memory(trigger->fn_mcxt, [groups] {
            const Oid view = view_named_by(groups);
            const Rollup rollup = open_rollup(OidIsValid(view) ? view : groups);
            require_ownership(rollup.view);
            Model* model = new_array<Model>(1).data();
            naming(rollup, [&] {
                if (groups != rollup.groups) {
                    ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
                            errmsg("\"%s\" is not its view of groups", get_rel_name(groups)));
                }
                *model = model_of(rollup);
            });
            return model;
        });
    }
    return *static_cast<Model*>(trigger->fn_extra);
}

}  // namespace

SKETCHES_FUNCTION(rollup_after_insert) {
    Staleness staleness;
    in_postgres([&] {
        const TriggerData& event =
            event_of(call, TRIGGER_TYPE_AFTER | TRIGGER_TYPE_INSERT, Rows::inserted);
        const bool has_rows =
            tuplestore_tuple_count(event.tg_newtable) > 0 && !is_being_restored(event);
        if (!has_rows && !is_any_statement_open()) {
            return;
        }
        Feed::with(event.tg_relation, *event.tg_trigger, [&](Feed& feed) {
            const Rollup& rollup = feed.model().rollup;
            if (has_rows && !is_moving_rows(rollup)) {
                count_statement(feed, event);
            }
            if (rollup.follows_changes) {
                note_statement_ends(rollup, event);
                staleness.follow(feed.model());
            }
        });
    });
    staleness.report(call);
    return PointerGetDatum(nullptr);
}

SKETCHES_FUNCTION(rollup_feeds_coarser) {
    in_postgres([call] { event_of(call, TRIGGER_TYPE_AFTER | TRIGGER_TYPE_INSERT); });
    return PointerGetDatum(nullptr);
}

SKETCHES_FUNCTION(rollup_instead_of_delete) {
    Staleness staleness;
    const Datum deleted = in_postgres([&] {
        const TriggerData& event =
            event_of(call, TRIGGER_TYPE_INSTEAD | TRIGGER_TYPE_DELETE | TRIGGER_TYPE_ROW);
        const Model& model = model_for_groups(call, RelationGetRelid(event.tg_relation));
        Removed removed;
        maintaining(model.rollup, [&] {
            PartsWriter parts(model.rollup.parts, model.layout);
            const Part key = parts.key_in(event.tg_trigslot);
            removed = remove_group(parts, key);
            // Its correction can now never reach the coarser rollups, so they must remember it.
            if (removed.was_stale) {
                Corrections corrections(model);
                corrections.add(key, 0);
                corrections.record();
                staleness.add_uncorrected(model.rollup);
            }
            parts.close();
        });
        return PointerGetDatum(removed.had_parts ? event.tg_trigtuple : nullptr);
    });
    staleness.report(call);
    return deleted;
}

SKETCHES_FUNCTION(rollup_before_write) {
    in_postgres([call] {
        const TriggerData& event =
            event_of(call, TRIGGER_TYPE_BEFORE | TRIGGER_TYPE_INSERT | TRIGGER_TYPE_UPDATE |
                               TRIGGER_TYPE_DELETE | TRIGGER_TYPE_TRUNCATE);
        // A grant on all the tables of a schema reaches the parts too.
        require_ownership(RelationGetRelid(event.tg_relation));
        if (!TRIGGER_FIRED_BY_INSERT(event.tg_event)) {
            return;
        }
        // A restore of the data alone would load the parts, and count the table's rows as well. A
        // full one makes the triggers last.
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("cannot load \"%s\", the parts of a rollup that is counting rows",
                       RelationGetRelationName(event.tg_relation)),
                errhint("Restore the schema with the data, or use --disable-triggers."));
    });
    return PointerGetDatum(nullptr);
}

}  // namespace sketches::pg::rollup

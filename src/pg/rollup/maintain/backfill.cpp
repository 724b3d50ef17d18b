#include "pg/rollup/maintain/backfill.hpp"

#include "pg/rollup/analyze/source.hpp"
#include "pg/rollup/maintain/corrections.hpp"
#include "pg/rollup/maintain/following.hpp"
#include "pg/rollup/maintain/moves.hpp"
#include "pg/rollup/maintain/tree_count.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/store/removal.hpp"
#include "pg/rollup/store/store.hpp"
#include "pg/rollup/support/locks.hpp"

extern "C" {
#include <access/table.h>
#include <catalog/pg_inherits.h>
#include <storage/lmgr.h>
#include <utils/snapmgr.h>
}

namespace sketches::pg::rollup {
namespace {

// Runs body(model, store) as the owner, while the parts and some tables cannot be altered.
template <class Body>
void counting(const Rollup& rollup, const List* tables, Body body) {
    maintaining(rollup, [&] {
        const Model model = model_of(rollup);
        keeping_open(tables,
                     [&] { Store::with(model, [&](Store& store) { body(model, store); }); });
    });
}

void store_first_count(const TreeCount& rows, Store& store, Folding folding) {
    rows.each_first([&](TupleTableSlot* part) {
        store.table().for_one_group([&] { store.apply(part_in(part), folding); });
    });
}

// What others have committed by now, without what this transaction has done since another snapshot.
Snapshot latest_without_own_work(Snapshot earlier) {
    PushCopiedSnapshot(GetLatestSnapshot());
    GetActiveSnapshot()->curcid = earlier->curcid;
    Snapshot snapshot = RegisterSnapshot(GetActiveSnapshot());
    PopActiveSnapshot();
    return snapshot;
}

// Nothing tells which rows of a partition that comes back were there when it left.
void check_never_counted(const Rollup& rollup, Oid table) {
    if (list_member_oid(views_counting(table), rollup.view)) {
        ereport(
            ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("rollup \"%s\" has already counted rows of \"%s\"", rollup.name,
                   get_rel_name(table)),
            errdetail("It was a partition before."),
            errhint("To attach it without counting its rows, SET sketches.moving_rows = on. If it "
                    "has gained rows, then call rollup_recount or rollup_rebuild."));
    }
}

}  // namespace

List* lock_tree(Oid source) {
    if (get_rel_relkind(source) == RELKIND_VIEW) {
        LockRelationOid(source, ShareRowExclusiveLock);
        source = open_rollup(source).parts;
    }
    LockRelationOid(source, ShareUpdateExclusiveLock);
    List* tree = find_all_inheritors(source, ShareUpdateExclusiveLock, nullptr);
    for (const Oid member : Each<Oid>(tree)) {
        check_partition(member);
        // A statement that is still inserting would have its rows counted twice, or not at all.
        lock_unused(member, NoLock, "count the rows of");
    }
    return tree;
}

List* written_tables(const Rollup& rollup, const List* tree) {
    if (!rollup.is_coarser()) {
        return list_copy(tree);
    }
    const Oid table = table_under(rollup.source);
    LockRelationOid(table, AccessShareLock);
    return list_concat(find_all_inheritors(table, AccessShareLock, nullptr), tree);
}

bool has_rows(Oid relation, Snapshot snapshot) {
    if (get_rel_relkind(relation) != RELKIND_RELATION) {
        return false;
    }
    Relation table = table_open(relation, NoLock);
    TupleTableSlot* slot = table_slot_create(table, nullptr);
    TableScanDesc scan = table_beginscan(table, snapshot, 0, nullptr);
    const bool found = table_scan_getnextslot(scan, ForwardScanDirection, slot);
    table_endscan(scan);
    ExecDropSingleTupleTableSlot(slot);
    table_close(table, NoLock);
    return found;
}

void backfill(const Rollup& rollup, const List* tree, bool allow_loss) {
    // A DELETE would wait for the parts that we hold, and we for those that it does.
    LockRelationOid(rollup.groups, ShareLock);
    counting(rollup, tree, [&](const Model& model, Store& store) {
        PartsWriter& parts = store.table();
        TreeCount rows(rollup, model.counting, tree);
        Snapshot before = latest_snapshot();
        if (model.has_lookups && !allow_loss) {
            reject_loss(model.definition, "a rebuild", looked_up_text);
        }
        rows.count(before);
        remove_free_parts(parts, before);
        store_first_count(rows, store, Folding::own_parts_at_once);
        if (!allow_loss) {
            check_no_loss(parts, model.definition, before);
        }

        lock_together(list_concat(written_tables(rollup, tree), detached_tables(rollup)),
                      ShareRowExclusiveLock);
        Snapshot now = latest_snapshot();
        const bool holds = rows.catch_up(before, now);
        remove_remaining_parts(parts, holds ? Whose::others : Whose::anyones);
        if (!holds) {
            store_first_count(rows, store, Folding::at_once);
        }
        store.apply(rows.late(), Folding::at_once);
        Snapshot replaced = latest_without_own_work(before);
        // Even if the count holds, a row may have come and gone meanwhile.
        if (!allow_loss) {
            check_no_loss(parts, model.definition, replaced, holds ? before : nullptr);
        }
        Corrections corrections(model);
        corrections.add_all(replaced, -1);
        corrections.add_all(SnapshotSelf, 1);
        corrections.pass_on();
        UnregisterSnapshot(replaced);
        UnregisterSnapshot(before);
        UnregisterSnapshot(now);
        rows.end();
    });
}

void backfill_partition(const Rollup& rollup, Oid table) {
    const List* tree = find_all_inheritors(table, ShareRowExclusiveLock, nullptr);
    Snapshot now = latest_snapshot();
    List* filled = NIL;
    for (const Oid member : Each<Oid>(tree)) {
        check_partition(member);
        if (has_rows(member, now) && !is_moving_rows(rollup)) {
            check_never_counted(rollup, member);
            filled = lappend_oid(filled, member);
        }
        install_partition_triggers(rollup, member);
    }
    if (filled != NIL) {
        counting(rollup, filled, [&](const Model& model, Store& store) {
            TreeCount rows(rollup, model.counting, filled);
            rows.count(now);
            store_first_count(rows, store, Folding::at_once);
            feed_coarser(model, rows.first());
            rows.end();
        });
    }
    UnregisterSnapshot(now);
}

void record_drift_of_tables(const Rollup& rollup, const List* leaves, Effect effect) {
    counting(rollup, leaves, [&](const Model& model, Store& store) {
        const Delta delta(model.definition);
        Snapshot now = latest_snapshot();
        for (const Oid leaf : Each<Oid>(leaves)) {
            compute_from_table(model.counting, leaf, now, effect, delta);
        }
        UnregisterSnapshot(now);
        apply_drift(model, store, delta);
        delta.end();
    });
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/maintain/backfill.hpp"

#include "pg/rollup/analyze/source.hpp"
#include "pg/rollup/maintain/arrivals.hpp"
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

// The parts of a tree's rows: those of a first count, leaf by leaf, and those that catch up with
// it.
class Backfill {
  public:
    Backfill(const Model& model, const List* tree)
        : model_(model), counted_(model.definition), late_(model.definition) {
        for (const Oid table : Each<Oid>(tree)) {
            if (get_rel_relkind(table) == RELKIND_RELATION) {
                leaves_ = lappend(leaves_, new_copy(Leaf{table, 0, true}));
            }
        }
        tuplestore_set_eflags(counted_.parts, EXEC_FLAG_REWIND);
    }

    void count(Snapshot snapshot) {
        int position = 0;
        for (Leaf* leaf : Each<Leaf*>(leaves_)) {
            if (leaf->table != model_.rollup.source) {
                ereport(NOTICE, errmsg("rollup \"%s\": counting partition \"%s\" (%d of %d)",
                                       model_.rollup.name, get_rel_name(leaf->table), ++position,
                                       list_length(leaves_)));
            }
            const int64 before = counted_.size();
            compute_from_table(model_.definition, leaf->table, snapshot, Effect::count, counted_);
            leaf->part_count = counted_.size() - before;
        }
    }

    // Returns whether all of the first count still holds.
    bool catch_up(Snapshot before, Snapshot now) {
        bool holds = true;
        for (Leaf* leaf : Each<Leaf*>(leaves_)) {
            leaf->is_valid = add_arrivals(leaf->table, before, now);
            holds &= leaf->is_valid;
            if (!leaf->is_valid) {
                ereport(NOTICE,
                        errmsg("rollup \"%s\": counting \"%s\" again, since rows of it were "
                               "updated or deleted meanwhile",
                               model_.rollup.name, get_rel_name(leaf->table)));
                compute_from_table(model_.definition, leaf->table, now, Effect::count, late_);
            }
        }
        return holds;
    }

    // What still holds of the first count.
    void store_counted(Store& store, Folding folding) const {
        tuplestore_rescan(counted_.parts);
        for (const Leaf* leaf : Each<Leaf*>(leaves_)) {
            if (leaf->is_valid) {
                store.apply(counted_, folding, leaf->part_count);
            } else {
                tuplestore_skiptuples(counted_.parts, leaf->part_count, true);
            }
        }
    }

    void store_late(Store& store) const { store.apply(late_, Folding::at_once); }

    void end() const {
        counted_.end();
        late_.end();
    }

  private:
    struct Leaf {
        Oid table;
        int64 part_count;  // of the first count
        bool is_valid;
    };

    bool add_arrivals(Oid leaf, Snapshot before, Snapshot now) {
        Relation table = table_open(leaf, NoLock);
        Tuplestorestate* arrivals = new_tuplestore();
        const bool has_only_grown = collect_arrivals(table, before, now, arrivals);
        if (has_only_grown && tuplestore_tuple_count(arrivals) > 0) {
            TupleDesc columns = RelationGetDescr(table);
            compute_delta(plan_delta(for_table(model_.definition, leaf), columns, Effect::count),
                          columns, arrivals, late_);
        }
        tuplestore_end(arrivals);
        table_close(table, NoLock);
        return has_only_grown;
    }

    const Model& model_;
    List* leaves_ = NIL;
    Delta counted_;
    Delta late_;
};

// Runs body(model, store) as the owner, while the parts and some tables cannot be altered.
template <class Body>
void counting(const Rollup& rollup, const List* tables, Body body) {
    maintaining(rollup, [&] {
        const Model model = model_of(rollup);
        keeping_open(tables,
                     [&] { Store::with(model, [&](Store& store) { body(model, store); }); });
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
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("rollup \"%s\" has already counted rows of \"%s\"", rollup.name,
                       get_rel_name(table)),
                errdetail("It was a partition before."),
                errhint("To count its rows again, drop the rollup's triggers from it. Once it is "
                        "attached, rollup_rebuild makes each row count once."));
    }
}

}  // namespace

List* lock_tree(Oid source) {
    LockRelationOid(source, ShareUpdateExclusiveLock);
    List* tree = find_all_inheritors(source, ShareUpdateExclusiveLock, nullptr);
    for (const Oid member : Each<Oid>(tree)) {
        check_partition(member);
        // A statement that is still inserting would have its rows counted twice, or not at all.
        lock_unused(member, NoLock, "count the rows of");
    }
    return tree;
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
        Backfill rows(model, tree);
        Snapshot before = latest_snapshot();
        rows.count(before);
        remove_free_parts(parts, before);
        rows.store_counted(store, Folding::own_parts_at_once);
        if (!allow_loss) {
            check_no_loss(parts, before);
        }

        lock_together(list_concat_copy(tree, detached_tables(rollup)), ShareRowExclusiveLock);
        Snapshot now = latest_snapshot();
        const bool holds = rows.catch_up(before, now);
        remove_remaining_parts(parts, holds ? Whose::others : Whose::anyones);
        if (!holds) {
            rows.store_counted(store, Folding::at_once);
        }
        rows.store_late(store);
        // Even if the count holds, a row may have come and gone meanwhile.
        if (!allow_loss) {
            Snapshot replaced = latest_without_own_work(before);
            check_no_loss(parts, replaced, holds ? before : nullptr);
            UnregisterSnapshot(replaced);
        }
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
        if (has_rows(member, now)) {
            check_never_counted(rollup, member);
            filled = lappend_oid(filled, member);
        }
        install_partition_triggers(rollup, member);
    }
    if (filled != NIL) {
        counting(rollup, filled, [&](const Model& model, Store& store) {
            Backfill rows(model, filled);
            rows.count(now);
            rows.store_counted(store, Folding::at_once);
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
            compute_from_table(model.definition, leaf, now, effect, delta);
        }
        UnregisterSnapshot(now);
        store.apply(delta, Folding::when_due);
        delta.end();
    });
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/maintain/corrections.hpp"

#include <algorithm>

#include "pg/rollup/maintain/compute.hpp"
#include "pg/rollup/maintain/following.hpp"
#include "pg/rollup/model/levels.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/store/holding.hpp"

namespace sketches::pg::rollup {

namespace {

// Calls apply(model, its store, delta) with what some parts make for each coarser rollup.
template <class Apply>
void for_each_coarser(const List* coarser, const Delta& parts, Effect effect, Apply apply) {
    for (const Rollup* rollup : Each<Rollup*>(parts.size() > 0 ? coarser : NIL)) {
        maintaining(*rollup, [&] {
            const Model model = model_of(*rollup);
            const Delta delta(model.definition);
            compute_delta(plan_delta(on_finer_delta(model), parts.columns, effect), parts.columns,
                          parts.parts, delta);
            Store::with(model, [&](Store& store) { apply(model, store, delta); });
            delta.end();
        });
    }
}

// A rebuild or a new definition takes in the latest rows, while a coarser rollup is recounted in
// the transaction's snapshot. A part that this does not see would stay, and count its rows again.
void check_sees_all_parts(const Rollup& rollup) {
    PartsTable table(rollup.parts, model_of(rollup).layout, AccessShareLock);
    Snapshot snapshot = RegisterSnapshot(GetTransactionSnapshot());
    table.scan(SnapshotSelf, [&](TupleTableSlot* part) {
        if (!is_own(part) && !table_tuple_satisfies_snapshot(table.relation(), part, snapshot)) {
            check_may_look_again();
        }
    });
    UnregisterSnapshot(snapshot);
    table.close();
}

}  // namespace

void feed_coarser(const Model& finer, const Delta& parts) {
    check_stack_depth();
    for_each_coarser(rollups_on(finer.rollup.view), parts, Effect::count(),
                     [](const Model& model, Store& store, const Delta& delta) {
                         store.apply(delta, Folding::at_once);
                         feed_coarser(model, delta);
                     });
}

Corrections::Corrections(const Model& finer)
    : finer_(finer), coarser_(rollups_on(finer.rollup.view)), changed_(finer.definition) {}

void Corrections::add(Part key, int64 rows) {
    if (coarser_ == NIL) {
        return;
    }
    const Part part = finer_.definition.new_part();
    std::ranges::copy(key, part.begin());
    part[finer_.definition.rows_place()].value = Int64GetDatum(rows);
    changed_.add(part);
}

void Corrections::add_all(Snapshot snapshot, int sign) {
    if (coarser_ == NIL) {
        return;
    }
    if (IsolationUsesXactSnapshot() && sign < 0) {
        for (const Rollup* rollup : Each<Rollup*>(coarser_)) {
            check_sees_all_parts(*rollup);
        }
    }
    PartsTable table(finer_.rollup.parts, finer_.layout, AccessShareLock);
    table.scan(snapshot, [&](TupleTableSlot* part) {
        if (const int64 rows = count_in(part, finer_.layout.rows); rows > 0) {
            add(table.read_key(part), sign * rows);
        }
    });
    table.close();
}

void Corrections::record() {
    for_each_coarser(coarser_, changed_, Effect::enter(0), apply_drift);
    changed_.end();
}

void Corrections::pass_on() {
    record();
    for (const Rollup* rollup : Each<Rollup*>(coarser_)) {
        Model model{};
        naming(*rollup, [&] { model = model_of(*rollup); });
        const Followed followed = follow_changes(model);
        warn_of_skipped(*rollup, followed.recounted);
        if (followed.is_left_to_rebuild) {
            const LeftToRebuild words(*rollup);
            ereport(WARNING, errmsg("%s", words.message), errdetail("%s", words.detail),
                    errhint("%s", words.hint));
        }
    }
}

}  // namespace sketches::pg::rollup

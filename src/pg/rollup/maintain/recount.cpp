#include "pg/rollup/maintain/recount.hpp"

#include <algorithm>

#include "pg/rollup/maintain/audit.hpp"
#include "pg/rollup/maintain/bounds.hpp"
#include "pg/rollup/maintain/compute.hpp"
#include "pg/rollup/maintain/corrections.hpp"
#include "pg/rollup/model/marks.hpp"
#include "pg/rollup/store/holding.hpp"
#include "pg/rollup/store/removal.hpp"
#include "pg/rollup/store/store.hpp"
#include "pg/rollup/support/locks.hpp"

namespace sketches::pg::rollup {
namespace {

enum class Purpose { condition, stale, own_changes };

// The groups that have a part which passes a test.
template <class Test>
KeyList groups_with(const Model& model, PartsTable& table, Snapshot snapshot, Test test) {
    KeyList groups(model.definition);
    Snapshot registered = RegisterSnapshot(snapshot);
    table.scan(registered, [&](TupleTableSlot* part) {
        if (test(part)) {
            groups.add(table.read_key(part));
        }
    });
    UnregisterSnapshot(registered);
    groups.sort();
    return groups;
}

KeyList stale_groups(const Model& model, PartsTable& table, Snapshot snapshot) {
    return groups_with(model, table, snapshot, [&](TupleTableSlot* part) {
        return has_mark(column_of_slot(part, model.layout.marks), mark::stale);
    });
}

// The keys of the parts within some bounds, those of no rows too.
void select_stored(const Model& model, Node* bounds, Tuplestorestate* keys) {
    Query* query = select_from(reading(model.rollup.parts, false, false));
    const auto column_for = [&](int key) {
        return as_node(stored_column(model.definition, model.layout, key));
    };
    for (int key = 0; key < model.layout.key_count; ++key) {
        query->targetList = append_target(query->targetList, column_for(key));
    }
    query->jointree->quals =
        with_vars_replaced(bounds, [&](const Var* key) { return column_for(key->varattno - 1); });
    PushActiveSnapshot(GetTransactionSnapshot());
    run_plan(plan_query(query), nullptr, keys);
    PopActiveSnapshot();
}

Audit audit_of(const Model& model, const Delta& counted, int count_place, const KeyList& chosen) {
    Audit audit(model, counted.columns, count_place);
    tuplestore_rescan(counted.parts);
    each_row(counted.parts, counted.columns, no_limit,
             [&](TupleTableSlot* row) { audit.add(row); });
    for (const Part key : chosen.keys()) {
        audit.choose(key);
    }
    return audit;
}

// It holds some groups, counts their rows, and replaces them. A group that another transaction has
// begun meanwhile is left for a further round.
class Recount {
  public:
    Recount(const Model& model, Purpose purpose, bool allow_loss, KeySet keys_chosen_by)
        : model_(model),
          definition_(model.definition),
          purpose_(purpose),
          allow_loss_(allow_loss),
          keys_chosen_by_(keys_chosen_by),
          counted_(definition_),
          consulted_(definition_) {}

    void count(Store& store, const KeyList& groups, Node* bounds) {
        while (!try_count(store.table(), groups, bounds)) {
            UnregisterSnapshot(snapshot_);
            check_may_look_again();
        }
    }

    [[nodiscard]] const Delta& counted() const { return counted_; }

    // The groups may now be more than were held.
    Recounted finish(Store& store, const KeyList& groups) {
        Corrections corrections(model_);
        for (KeyList left = replace(store, groups, corrections); !left.empty();
             left = replace(store, left, corrections)) {
            check_may_look_again();
            count(store, left, bounds_of_groups(definition_, left));
        }
        counted_.end();
        if (shortfall_.groups > 0) {
            ereport(NOTICE, errmsg("rollup \"%s\" gave up history", model_.rollup.name),
                    errdetail("%s", shortfall_.text()));
        }
        corrections.pass_on();
        return result_;
    }

  private:
    bool try_count(PartsWriter& table, const KeyList& groups, Node* bounds) {
        snapshot_ = hold_groups(table, model_.rollup, groups);
        // The stale groups include all that rows have moved to, but those of a condition do not.
        if (purpose_ == Purpose::condition && have_rows_moved(table, groups)) {
            consulted_ = groups_with(model_, table, snapshot_,
                                     [this](TupleTableSlot* part) { return has_moved(part); });
            bounds = either_bounds(bounds, bounds_of_groups(definition_, consulted_));
        }
        tuplestore_clear(counted_.parts);
        return compute_where(model_.counting, bounds_on_rows(model_.counting, bounds), snapshot_,
                             counted_);
    }

    [[nodiscard]] bool has_moved(TupleTableSlot* part) const {
        return !slot_attisnull(part, model_.layout.columns[definition_.moved_place()]);
    }

    bool have_rows_moved(PartsTable& table, const KeyList& groups) const {
        bool have = false;
        for (const Part key : groups.keys()) {
            table.for_one_group([&] {
                table.search(key, Among::all, snapshot_, no_limit, [&](TupleTableSlot* part) {
                    have |= has_moved(part);
                    return !have;
                });
            });
        }
        return have;
    }

    // Returns the groups that are left.
    KeyList replace(Store& store, const KeyList& groups, Corrections& corrections) {
        Audit audit = audit_of(model_, counted_, definition_.rows_place(), groups);
        for (const Part key : consulted_.keys()) {
            audit.consult(key);
        }
        consulted_ = KeyList(definition_);
        audit.judge(store.table(), snapshot_);

        KeyList left(definition_);
        while (audit.next_group()) {
            const Finding& finding = audit.finding();
            if (!finding.is_chosen || (purpose_ != Purpose::condition && !finding.is_stale)) {
                continue;
            }
            const bool is_counted = may_count(audit);
            store.table().for_one_group([&] {
                if (!is_counted) {
                    keep(store, audit);
                } else if (const Part part = new_part(audit);
                           replace_group(store.table(), audit.key(), snapshot_, part)) {
                    ++result_.groups;
                    shortfall_.add(finding);
                    corrections.add(audit.key(),
                                    (part.empty() ? 0 : finding.found) - finding.counted);
                } else {
                    left.add(audit.key());
                }
            });
        }
        audit.end();
        UnregisterSnapshot(snapshot_);
        return left;
    }

    bool may_count(const Audit& audit) {
        const bool is_torn_from_others = (audit.finding().unknown_keys & keys_chosen_by_) != 0;
        if (audit.finding().is_whole() || (allow_loss_ && !is_torn_from_others)) {
            return true;
        }
        if (purpose_ != Purpose::condition) {
            if (result_.skipped++ == 0) {
                result_.reason = audit.reason();
                result_.hint = loss_hint(
                    definition_, "call rollup_recount with a condition and allow_loss => true");
            }
            return false;
        }
        if (!is_torn_from_others) {
            reject_loss(definition_, "a recount",
                        psprintf("%s\n%s", audit.reason(), audit.chosen_shortfall().text()));
        }
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("group %s can be recounted only with all that share its older keys",
                       audit.group()),
                errdetail("Their rows were counted together before a key was added."),
                errhint("Leave the added key out of the condition."));
    }

    void keep(Store& store, const Audit& audit) const {
        // A later audit may not look at the group that has lost the rows.
        if (audit.finding().standing == Standing::lost_moved_rows) {
            const Part part = definition_.new_part();
            std::ranges::copy(audit.key(), part.begin());
            part[definition_.marks_place()] = with_mark(definition_, null_value, mark::kept);
            store.apply(part, Folding::at_once);
        } else {
            store.compact(audit.key());
        }
    }

    [[nodiscard]] Part new_part(Audit& audit) const {
        const Finding& finding = audit.finding();
        const bool stays_deleted =
            purpose_ == Purpose::own_changes && !finding.has_rows() && finding.expected <= 0;
        return finding.found == 0 || stays_deleted ? Part() : part_in(audit.next_row());
    }

    const Model& model_;
    const Definition& definition_;
    Purpose purpose_;
    bool allow_loss_;
    KeySet keys_chosen_by_;
    Snapshot snapshot_ = nullptr;
    Delta counted_;
    KeyList consulted_;
    Recounted result_;
    Shortfall shortfall_;
};

Recounted recount_groups(const Model& model, Store& store, const KeyList& groups, Purpose purpose,
                         bool allow_loss) {
    if (groups.empty()) {
        return {};
    }
    Recount recount(model, purpose, allow_loss, ~KeySet{0});
    recount.count(store, groups, bounds_of_groups(model.definition, groups));
    return recount.finish(store, groups);
}

}  // namespace

// The owner and the caller take turns. The condition chooses among the stored groups, and then
// among those that only the table has.
Recounted recount_where(const Model& model, const Condition& condition, bool allow_loss) {
    if ((condition.keys_read() & model.definition.keys_looked_up()) != 0) {
        ereport(
            ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("a condition cannot use a key that comes from a join"),
            errdetail("A row may have been counted under another value than it would find today."));
    }
    const auto as_owner = [&](auto body) {
        maintaining(model.rollup, [&] { Store::with(model, body); });
    };
    Recounted result;
    keeping_open(lappend_oid(NIL, model.rollup.parts), [&] {
        Node* bounds = bounds_of_condition(condition.expression());
        KeyList groups(model.definition);
        Tuplestorestate* stored = new_tuplestore();
        as_owner([&](Store& /*store*/) { select_stored(model, bounds, stored); });
        condition.select(stored, groups.columns(), groups);
        tuplestore_end(stored);

        Recount recount(model, Purpose::condition, allow_loss, condition.keys_read());
        as_owner([&](Store& store) { recount.count(store, groups, bounds); });
        condition.select(recount.counted().parts, recount.counted().columns, groups);
        as_owner([&](Store& store) { result = recount.finish(store, groups); });
    });
    return result;
}

Recounted recount_stale(const Model& model, bool allow_loss) {
    Recounted result;
    Store::with(model, [&](Store& store) {
        const KeyList groups = stale_groups(model, store.table(), GetTransactionSnapshot());
        result = recount_groups(model, store, groups, Purpose::stale, allow_loss);
    });
    return result;
}

Recounted recount_changed(const Model& model, KeyList& groups) {
    Recounted result;
    groups.sort();
    Store::with(model, [&](Store& store) {
        result = recount_groups(model, store, groups, Purpose::own_changes, false);
    });
    return result;
}

Recounted preview_stale(const Model& model) {
    Recounted result;
    PartsTable table(model.rollup.parts, model.layout, AccessShareLock);
    Snapshot snapshot = RegisterSnapshot(GetActiveSnapshot());
    if (const KeyList groups = stale_groups(model, table, snapshot); !groups.empty()) {
        Definition counting = model.counting;
        counting.marks = nullptr;
        counting.partials = NIL;
        const Delta counted(counting);
        if (!compute_where(counting, bounds_on_rows(counting, bounds_of_groups(counting, groups)),
                           snapshot, counted)) {
            ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                    errmsg("a partition is newer than the snapshot"));
        }
        Audit audit = audit_of(model, counted, counting.rows_place(), groups);
        for (audit.judge(table, snapshot); audit.next_group();) {
            if (audit.finding().is_chosen) {
                ++(audit.finding().is_whole() ? result.groups : result.skipped);
            }
        }
        audit.end();
        counted.end();
    }
    UnregisterSnapshot(snapshot);
    table.close();
    return result;
}

const char* skipped_text(const Recounted& result) {
    return psprintf(INT64_FORMAT " stale %s not whole", result.skipped,
                    result.skipped == 1 ? "group that is" : "groups that are");
}

void warn_of_skipped(const Rollup& rollup, const Recounted& result) {
    if (result.skipped > 0) {
        ereport(WARNING, errmsg("rollup \"%s\" skipped %s", rollup.name, skipped_text(result)),
                errdetail("%s", result.reason), errhint("%s", result.hint));
    }
}

}  // namespace sketches::pg::rollup

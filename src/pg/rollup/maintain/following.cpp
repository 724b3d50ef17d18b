#include "pg/rollup/maintain/following.hpp"

#include "pg/rollup/support/living.hpp"

extern "C" {
#include <storage/lmgr.h>
}

namespace sketches::pg::rollup {
namespace {

TriggerEvent operation_of(const TriggerData& event) {
    return event.tg_event & TRIGGER_EVENT_OPMASK;
}

// It ends with its subtransaction, if that is rolled back.
struct OpenStatement {
    OpenStatement(Oid of_view, const TriggerData* event)
        : view(of_view),
          table(RelationGetRelid(event->tg_relation)),
          operation(operation_of(*event)) {}

    Oid view;
    Oid table;
    TriggerEvent operation;
    CommandId command = GetActiveSnapshot()->curcid;
    MemoryContext memory = CurrentMemoryContext;
};

// It may outlast a rollback, which does no harm, since only stale groups are recounted.
struct Collected {
    explicit Collected(const Model* model)
        : parts(model->rollup.parts), groups(model->definition) {}

    Oid parts;
    KeyList groups;
    MemoryContext memory = CurrentMemoryContext;
};

Collected* collected_for(const Rollup& rollup) {
    return Living<Collected>::find(
        [&](const Collected* each) { return each->parts == rollup.parts; });
}

// A rebuild holds the parts until it has waited for us, so we must not wait for it, nor queue
// behind it. But a transaction that has ended lets go of its locks one by one, and may be slow to.
bool keep_rebuilds_out(const Rollup& rollup) {
    constexpr int most_milliseconds = 1000;
    LOCKTAG tag;
    SET_LOCKTAG_RELATION(tag, MyDatabaseId, rollup.groups);
    for (int waited = 0; !ConditionalLockRelationOid(rollup.groups, RowExclusiveLock); ++waited) {
        int holders = 0;
        GetLockConflicts(&tag, RowExclusiveLock, &holders);
        if (holders > 0 || waited == most_milliseconds) {
            return false;
        }
        CHECK_FOR_INTERRUPTS();
        pg_usleep(1000);
    }
    return true;
}

}  // namespace

void note_statement_begins(const Rollup& rollup, const TriggerData& event) {
    Living<OpenStatement>::make(
        AllocSetContextCreate(CurTransactionContext, "rollup statement", ALLOCSET_SMALL_SIZES),
        rollup.view, &event);
}

// The action of a foreign key begins as a command of its own, and ends with the one that caused it.
void note_statement_ends(const Rollup& rollup, const TriggerData& event) {
    const auto has_ended = [&](const OpenStatement* open) {
        return open->view == rollup.view && open->table == RelationGetRelid(event.tg_relation) &&
               open->operation == operation_of(event) &&
               open->command >= GetActiveSnapshot()->curcid;
    };
    while (const OpenStatement* ended = Living<OpenStatement>::find(has_ended)) {
        MemoryContextDelete(ended->memory);
    }
}

bool is_any_statement_open() {
    return Living<OpenStatement>::find([](const OpenStatement* /*open*/) { return true; }) !=
           nullptr;
}

// Whoever will wait for a group must not hold a part of it yet, or two would deadlock.
void apply_drift(const Model& model, Store& store, const Delta& delta) {
    if (!model.rollup.follows_changes && model.finer == nullptr) {
        return store.apply(delta, Folding::when_due);
    }
    Collected* collected = collected_for(model.rollup);
    if (collected == nullptr) {
        collected = &Living<Collected>::make(
            AllocSetContextCreate(TopTransactionContext, "rollup changed groups",
                                  ALLOCSET_SMALL_SIZES),
            &model);
    }
    each_row(delta.parts, delta.columns, no_limit, [&](TupleTableSlot* part) {
        collected->groups.add(part);
        store.table().for_one_group(
            [&] { store.apply(part_in(part), Folding::own_parts_at_once); });
    });
}

Folding folding_for_inserts(const Rollup& rollup) {
    return rollup.follows_changes && collected_for(rollup) != nullptr ? Folding::own_parts_if_stale
                                                                      : Folding::when_due;
}

LeftToRebuild::LeftToRebuild(const Rollup& rollup)
    : message(
          psprintf("rollup \"%s\" cannot follow a change while it is being rebuilt", rollup.name)),
      hint(psprintf("If the rebuild fails, run %s.", call_text("rollup_recount", rollup))) {}

Followed follow_changes(const Model& model) {
    const Rollup& rollup = model.rollup;
    Collected* collected = collected_for(rollup);
    const auto is_its = [&](const OpenStatement* open) { return open->view == rollup.view; };
    if (collected == nullptr || Living<OpenStatement>::find(is_its) != nullptr) {
        return {};
    }
    // The query may run statements of its own, which must not find this.
    collected->parts = InvalidOid;
    Followed followed;
    followed.is_left_to_rebuild = !keep_rebuilds_out(rollup);
    if (!followed.is_left_to_rebuild) {
        maintaining(rollup,
                    [&] { followed.recounted = recount_changed(model, collected->groups); });
    }
    MemoryContextDelete(collected->memory);
    return followed;
}

}  // namespace sketches::pg::rollup

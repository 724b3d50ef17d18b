// The functions that make, drop, compact, rebuild, repair and upgrade a rollup.

#include "pg/base/call.hpp"
#include "pg/rollup/analyze/aggregates.hpp"
#include "pg/rollup/analyze/query.hpp"
#include "pg/rollup/analyze/search_path.hpp"
#include "pg/rollup/analyze/source.hpp"
#include "pg/rollup/maintain/backfill.hpp"
#include "pg/rollup/maintain/upgrade.hpp"
#include "pg/rollup/schema/relations.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/store/store.hpp"
#include "pg/rollup/support/locks.hpp"

extern "C" {
#include <catalog/namespace.h>
#include <catalog/pg_inherits.h>
#include <parser/scansup.h>
#include <storage/lmgr.h>
#include <tcop/utility.h>
#include <utils/varlena.h>
}

namespace sketches::pg::rollup {
namespace {

// STRICT would let a call with a NULL seem to have done its work.
void begin_command(Call call, const char* name) {
    PreventCommandIfReadOnly(name);
    PreventCommandIfParallelMode(name);
    for (int n = 0; n < call.arg_count(); ++n) {
        if (call.is_null(n)) {
            ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                    errmsg("the arguments of %s must not be NULL", name));
        }
    }
}

// As a regclass is read. Text that is no name in SQL, such as two words, is taken as it stands.
RangeVar* parse_name(char* text) {
    List* words = NIL;
    if (!SplitIdentifierString(pstrdup(text), '.', &words)) {
        truncate_identifier(text, static_cast<int>(strlen(text)), true);
        words = list_of(text);
    }
    List* names = NIL;
    for (char* word : Each<char*>(words)) {
        names = lappend(names, makeString(word));
    }
    if (names == NIL || strVal(llast(names))[0] == '\0') {
        ereport(ERROR, errcode(ERRCODE_INVALID_NAME), errmsg("a rollup's name must not be empty"));
    }
    return makeRangeVarFromNameList(names);
}

// Returns the rollup's view. Commands that change a rollup take turns by a lock on that, before
// they hold any for which another might wait.
Oid lock_own_view(Call call, const char* command, LOCKMODE mode = ShareUpdateExclusiveLock) {
    begin_command(call, command);
    const auto view = call.arg<Oid>(0);
    if (class_of(view).relkind != RELKIND_VIEW || !owns(view)) {
        require_ownership(open_rollup(view).view);
    }
    LockRelationOid(view, mode);
    require_ownership(view);
    return view;
}

// Its members may have lost the rules that confirm it.
Rollup mended_rollup(Oid view) {
    const auto claimed = claimed_rollup(view);
    const Rollup rollup = claimed ? *claimed : open_rollup(view);
    naming(rollup, [&] {
        check_claims_own_source(rollup);
        mend_relations(rollup);
    });
    return rollup;
}

List* lock_checked_tree(const Rollup& rollup) {
    List* tree = lock_tree(rollup.source);
    naming(rollup, [&] { check_source(rollup.source); });
    return tree;
}

}  // namespace

SKETCHES_FUNCTION(rollup_create) {
    return ObjectIdGetDatum(in_postgres([call] {
        begin_command(call, "rollup_create()");
        RangeVar* name = parse_name(TextDatumGetCString(call.datum(0)));
        Query* query = parse_query(TextDatumGetCString(call.datum(1)));
        check_query(query);
        const int format = format_for(list_length(query->groupClause));
        const Design design = design_of_checked(query, format);
        const Definition& definition = design.definition;
        check_hll_defaults(definition);
        check_part_fits_page(definition);
        require_ownership(definition.source);
        const List* tree = lock_tree(definition.source);
        check_source(definition.source);

        const Rollup rollup = create_relations(name, query, design, format);
        maintaining(rollup, [&] { keeping_open(tree, [&] { try_parameters(definition); }); });
        backfill(rollup, tree, true);
        install_triggers(rollup, definition, tree);
        report_open_search_path(rollup, definition, WARNING);
        return rollup.view;
    }));
}

SKETCHES_FUNCTION(rollup_drop) {
    in_postgres([call] {
        const Rollup rollup = open_rollup(lock_own_view(call, "rollup_drop()"));
        if (!owns(rollup.source)) {
            naming(rollup, [&] { check_claims_own_source(rollup); });
        }
        // In the order in which writers and readers take their locks.
        LockRelationOid(rollup.source, AccessExclusiveLock);
        find_all_inheritors(rollup.source, AccessExclusiveLock, nullptr);
        for (const Oid relation : {rollup.view, rollup.groups, rollup.query, rollup.parts}) {
            lock_unused(relation, AccessExclusiveLock, "drop");
        }
        drop_relations(rollup);
    });
    return 0;
}

SKETCHES_FUNCTION(rollup_compact) {
    in_postgres([call] {
        const Rollup rollup = open_rollup(lock_own_view(call, "rollup_compact()", AccessShareLock));
        maintaining(rollup,
                    [&] { Store::with(model_of(rollup), [](Store& store) { store.compact(); }); });
    });
    return 0;
}

SKETCHES_FUNCTION(rollup_rebuild) {
    in_postgres([call] {
        const Rollup rollup = mended_rollup(lock_own_view(call, "rollup_rebuild()"));
        const List* tree = lock_checked_tree(rollup);
        backfill(rollup, tree, call.arg<bool>(1));
        install_triggers(rollup, definition_of(rollup), tree);
        forget_detached(rollup);
    });
    return 0;
}

SKETCHES_FUNCTION(rollup_repair) {
    in_postgres([call] {
        const Rollup rollup = mended_rollup(lock_own_view(call, "rollup_repair()"));
        const List* tree = lock_checked_tree(rollup);
        if (failure_of([&] { check_triggers(rollup); }) != nullptr) {
            lock_together(tree, ShareRowExclusiveLock);
            install_triggers(rollup, definition_of(rollup), tree);
            ereport(
                WARNING,
                errmsg("rollup \"%s\" may have missed rows while its triggers were not in place",
                       rollup.name),
                errhint("To count the table anew, run %s.", call_text("rollup_rebuild", rollup)));
        }
    });
    return 0;
}

SKETCHES_FUNCTION(rollup_upgrade) {
    in_postgres([call] {
        const Rollup rollup = open_rollup(lock_own_view(call, "rollup_upgrade()"));
        naming(rollup, [&] { check_claims_own_source(rollup); });
        if (rollup.format == 1) {
            upgrade(rollup, lock_checked_tree(rollup));
        }
    });
    return 0;
}

}  // namespace sketches::pg::rollup

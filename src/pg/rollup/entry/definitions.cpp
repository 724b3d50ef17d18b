// The functions that take a rollup's query: rollup_create and rollup_define.

#include <algorithm>

#include "pg/rollup/analyze/aggregates.hpp"
#include "pg/rollup/analyze/expressions.hpp"
#include "pg/rollup/analyze/query.hpp"
#include "pg/rollup/analyze/search_path.hpp"
#include "pg/rollup/analyze/source.hpp"
#include "pg/rollup/entry/command.hpp"
#include "pg/rollup/maintain/backfill.hpp"
#include "pg/rollup/maintain/redefine.hpp"
#include "pg/rollup/model/keys.hpp"
#include "pg/rollup/model/time_zones.hpp"
#include "pg/rollup/schema/relations.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/support/locks.hpp"

extern "C" {
#include <catalog/namespace.h>
#include <parser/scansup.h>
#include <storage/lmgr.h>
#include <utils/varlena.h>
}

namespace sketches::pg::rollup {
namespace {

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

struct Request {
    RangeVar* name;
    const char* query;
    std::optional<bool> follows_changes;
    bool allow_loss;
};

Design checked_design(const Query* query, int format) {
    const Design design = design_of_checked(query, format);
    check_hll_defaults(design.definition);
    check_part_fits_page(design.definition);
    const auto is_outer = [](const Join* join) { return join->node->jointype == JOIN_LEFT; };
    if (std::ranges::any_of(Each<Join*>(joins_of(query)), is_outer)) {
        for (int key = 0; key < design.definition.key_count(); ++key) {
            if (is_lookup(design.definition.key_at(key))) {
                check_key_may_be_null(design.definition, key);
            }
        }
    }
    return design;
}

void check_has_room_for_keys(const Query* query) {
    if (format_for(list_length(query->groupClause)) == 1) {
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a rollup that is changed, or follows changes, can have at most %d keys",
                       INDEX_MAX_KEYS - 1));
    }
}

void check_may_count(const Definition& definition, bool follows_changes, Oid owner) {
    if (follows_changes && definition.has_lookups()) {
        refuse("follow_changes with a join",
               "A changed row cannot be told what it once found in the other table.");
    }
    if (follows_changes && get_rel_relkind(definition.source) == RELKIND_VIEW) {
        refuse("follow_changes on another rollup",
               "It follows the finer rollup's corrections anyway. Give that one the option.");
    }
    for (const LookupPlaces* lookup : Each<LookupPlaces*>(lookups_in(definition.expressions()))) {
        check_lookup(*lookup, owner);
    }
}

// The days of one zone may cut through the hours of another, and through all of its days.
void report_other_time_zone(const Rollup& rollup, const Definition& definition) {
    const auto finer = find_rollup(rollup.source);
    if (finer && pg_strcasecmp(finer->time_zone, rollup.time_zone) != 0 &&
        any_node(definition.expressions(), is_call_in_time_zone) &&
        any_node(as_node(definition_of(*finer).keys), is_call_in_time_zone)) {
        ereport(
            WARNING,
            errmsg("rollup \"%s\" has the time zone %s, but \"%s\" has %s", rollup.name,
                   rollup.time_zone, finer->name, finer->time_zone),
            errdetail("All the rows of a finer group go where its key falls."),
            errhint("Create it after SET TimeZone = %s.", quote_literal_cstr(finer->time_zone)));
    }
}

Query* checked_query(const Request& request) {
    Query* query = parse_query(request.query);
    check_query(query);
    return query;
}

Oid create(const Request& request) {
    Query* query = checked_query(request);
    const bool follows_changes = request.follows_changes.value_or(false);
    if (follows_changes) {
        check_has_room_for_keys(query);
    }
    const Design design = checked_design(query, format_for(list_length(query->groupClause)));
    const Definition& definition = design.definition;
    require_ownership(definition.source);
    check_may_count(definition, follows_changes, owner_of(definition.source));
    const List* tree = lock_tree(definition.source);
    check_source(definition.source);

    const Rollup rollup = create_relations(request.name, query, design, follows_changes);
    maintaining(rollup, [&] { keeping_open(tree, [&] { try_parameters(definition); }); });
    backfill(rollup, tree, true);
    install_triggers(rollup, definition, tree);
    report_open_search_path(rollup, definition, WARNING);
    report_other_time_zone(rollup, definition);
    return rollup.view;
}

// A request, set against the rollup that is there.
struct Proposal {
    Proposal(Oid view, const Request& request) : rollup(open_rollup(view)) {
        require_ownership(view);
        // A time in the query is read as it was when the rollup was made.
        with_settings([&] {
            pin_setting("TimeZone", rollup.time_zone);
            pin_setting("timezone_abbreviations", rollup.zone_abbreviations);
            query = checked_query(request);
        });
        design = checked_design(query, needs_latest_format(query) ? latest_format : rollup.format);
        if (design.definition.source != rollup.source) {
            refuse("another table than the one it was made on",
                   "Create a new rollup, and load it.");
        }
        follows_changes = request.follows_changes.value_or(rollup.follows_changes);
        check_may_count(design.definition, follows_changes, rollup.owner);
        maintaining(rollup, [&] {
            before = stored_design(rollup, definition_of(rollup));
            comparison = compare_designs(before, design);
        });
    }

    [[nodiscard]] bool changes_nothing() const {
        return comparison.has_same_parts && comparison.has_same_columns &&
               follows_changes == rollup.follows_changes;
    }

    Rollup rollup;
    Query* query = nullptr;
    Design before{};
    Design design{};
    bool follows_changes;
    Comparison comparison{};
};

void change(Oid view, const Request& request) {
    // While we wait for our turn we must hold no lock that the change before ours needs.
    bool changes_nothing = false;
    Oid finest = view;
    undoing([&] {
        changes_nothing = Proposal(view, request).changes_nothing();
        for (Rollup level = open_rollup(view); level.is_coarser(); level = open_rollup(finest)) {
            CHECK_FOR_INTERRUPTS();
            finest = level.source;
        }
    });
    if (changes_nothing) {
        return;
    }
    // A change of one level reads and rewrites the others, so all take turns at the finest.
    LockRelationOid(finest, redefinition_lock);
    lock_own_view(view, redefinition_lock);
    const Proposal proposal(view, request);
    if (proposal.changes_nothing()) {
        return;
    }
    const Rollup& rollup = proposal.rollup;
    require_latest_format(rollup, "a new definition");
    check_has_room_for_keys(proposal.query);
    const List* tree = lock_checked_tree(rollup);
    Model model{};
    naming(rollup, [&] {
        check_claims_own_source(rollup);
        check_triggers(rollup);
        model = model_of(rollup);
    });
    Redefinition(model, proposal.before, proposal.query, proposal.design, proposal.comparison,
                 proposal.follows_changes)
        .run(tree, request.allow_loss);
    report_open_search_path(rollup, proposal.design.definition, WARNING);
}

Oid existing_rollup(const RangeVar* name) {
    Oid view = InvalidOid;
    undoing([&] {
        const Oid relation = RangeVarGetRelid(name, AccessShareLock, true);
        view = OidIsValid(relation) && claimed_rollup(relation) ? relation : InvalidOid;
    });
    return view;
}

Request request_in(Call call) {
    return {parse_name(TextDatumGetCString(call.datum(0))),
            TextDatumGetCString(call.datum(1)),
            {},
            false};
}

}  // namespace

SKETCHES_FUNCTION(rollup_create) {
    return ObjectIdGetDatum(in_postgres([call] {
        begin_command(call, "rollup_create()");
        return create(request_in(call));
    }));
}

SKETCHES_FUNCTION(rollup_define) {
    return ObjectIdGetDatum(in_postgres([call] {
        begin_command(call, "rollup_define()", 2);
        Request request = request_in(call);
        request.follows_changes = call.is_null(2) ? std::nullopt : std::optional(call.arg<bool>(2));
        request.allow_loss = call.arg<bool>(3);
        Oid view = existing_rollup(request.name);
        if (!OidIsValid(view)) {
            // Two servers of an application may run their migrations at once.
            const Oid source = first_entry_of(checked_query(request))->relid;
            require_ownership(source);
            LockRelationOid(source, ShareUpdateExclusiveLock);
            view = existing_rollup(request.name);
        }
        if (!OidIsValid(view)) {
            return create(request);
        }
        change(view, request);
        return view;
    }));
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/support/queries.hpp"

extern "C" {
#include <access/relation.h>
#include <access/xact.h>
#include <executor/tstoreReceiver.h>
#include <parser/parse_relation.h>
#include <tcop/tcopprot.h>
#include <utils/queryenvironment.h>
#include <utils/snapmgr.h>
}

namespace sketches::pg::rollup {
namespace {

constexpr const char* statement_text = "<a rollup's query>";
constexpr const char* rows_name = "rows";

}  // namespace

void pin_setting(const char* name, const char* value) {
    if (strcmp(GetConfigOption(name, false, false), value) != 0) {
        set_config_option(name, value, PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
    }
}

void pin_search_path() {
    pin_setting("search_path", "pg_catalog, pg_temp");
}

void pin_syntax_of_constants() {
    pin_setting("array_nulls", "on");
    pin_setting("DateStyle", "ISO");
    pin_setting("extra_float_digits", "1");
    pin_setting("xmloption", "content");
}

List* select_oids(const char* query) {
    List* oids = NIL;
    select_rows(query, [&](auto column) { oids = lappend_oid(oids, DatumGetObjectId(column(0))); });
    return oids;
}

ParseState* reading(Oid relation, bool with_children, bool checks_rights) {
    ParseState* state = make_parsestate(nullptr);
    Relation opened = relation_open(relation, AccessShareLock);
    ParseNamespaceItem* item =
        addRangeTableEntryForRelation(state, opened, AccessShareLock, nullptr, with_children, true);
    relation_close(opened, NoLock);
    if (!checks_rights) {
        waive_permissions(item);
    }
    return state;
}

QueryEnvironment* environment_of(TupleDesc columns, Tuplestorestate* rows) {
    auto* relation = new_array<EphemeralNamedRelationData>(1).data();
    relation->md.name = const_cast<char*>(rows_name);
    relation->md.tupdesc = columns;
    relation->md.enrtype = ENR_NAMED_TUPLESTORE;
    // One plan serves statements of any size. A hash table that starts small suits them all.
    relation->md.enrtuples = 10;
    relation->reldata = rows;
    QueryEnvironment* environment = create_queryEnv();
    register_ENR(environment, relation);
    return environment;
}

Query* aggregates_of_one_row(const List* aggregates) {
    Query* query = select_from(make_parsestate(nullptr));
    query->jointree->fromlist = NIL;
    query->hasAggs = true;
    for (Node* aggregate : Each<Node*>(aggregates)) {
        query->targetList = append_target(query->targetList, aggregate);
    }
    return query;
}

ParseState* reading_rows(TupleDesc columns, Alias* alias) {
    ParseState* state = make_parsestate(nullptr);
    RangeVar* name = makeRangeVar(nullptr, pstrdup(rows_name), -1);
    name->alias = alias;
    state->p_queryEnv = environment_of(columns, nullptr);
    addNSItemToQuery(state, addRangeTableEntryForENR(state, name, true), false, true, true);
    state->p_queryEnv = nullptr;
    return state;
}

PlannedStmt* plan_query(Query* query, int options) {
    return pg_plan_query(query, statement_text, options, nullptr);
}

void run_plan(PlannedStmt* plan, QueryEnvironment* environment, Tuplestorestate* rows) {
    DestReceiver* receiver = CreateDestReceiver(DestTuplestore);
    SetTuplestoreDestReceiverParams(receiver, rows, CurrentMemoryContext, true, nullptr, nullptr);
    QueryDesc* query = CreateQueryDesc(plan, statement_text, GetActiveSnapshot(), InvalidSnapshot,
                                       receiver, nullptr, environment, 0);
    ExecutorStart(query, 0);
    run_to_end(query);
    ExecutorFinish(query);
    ExecutorEnd(query);
    FreeQueryDesc(query);
    receiver->rDestroy(receiver);
}

Tuplestorestate* new_tuplestore() {
    return tuplestore_begin_heap(false, false, work_mem);
}

Snapshot latest_snapshot() {
    CommandCounterIncrement();
    return RegisterSnapshot(GetLatestSnapshot());
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/maintain/compute.hpp"

extern "C" {
#include <parser/parse_relation.h>
#include <utils/fmgroids.h>
#include <utils/queryenvironment.h>
#include <utils/snapmgr.h>
}

namespace sketches::pg::rollup {
namespace {

constexpr const char* rows_name = "rows";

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

List* targets_for(const Definition& definition, Effect effect) {
    List* targets = definition.part_targets();
    if (effect == Effect::count) {
        return targets;
    }
    const auto target = [targets](int place) -> Expr*& {
        return list_nth_node(TargetEntry, targets, place)->expr;
    };
    for (int place = definition.key_count(); place < definition.rows_place(); ++place) {
        target(place) = as_expr(null_like(as_node(target(place))));
    }
    std::swap(target(definition.rows_place()), target(definition.drift_place()));
    if (effect == Effect::leave) {
        Expr*& drift = target(definition.drift_place());
        drift = as_expr(function_call(F_INT8UM, INT8OID, list_of(drift)));
    }
    return targets;
}

Query* grouping_query(ParseState* from, const Definition& definition, Effect effect) {
    Query* query = select_from(from);
    query->targetList = targets_for(definition, effect);
    query->jointree->quals = copy_tree(definition.filter);
    query->groupClause = copy_tree(definition.grouping);
    query->hasAggs = true;
    return query;
}

}  // namespace

AttrNumber column_in(Oid table, Oid other, AttrNumber column) {
    const char* name = get_attname(other, column, true);
    const AttrNumber found = name != nullptr ? get_attnum(table, name) : InvalidAttrNumber;
    if (found <= 0 || get_atttype(table, found) != get_atttype(other, column)) {
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("tables \"%s\" and \"%s\" no longer have the same columns",
                       get_rel_name(table), get_rel_name(other)));
    }
    return found;
}

Node* renumbered(const Var* original, Oid table, Oid other) {
    Var* column = copy_tree(original);
    column->varattno = column->varattnosyn = column_in(table, other, column->varattno);
    return as_node(column);
}

Definition for_table(const Definition& definition, Oid table) {
    return definition.with_columns(
        [&](const Var* column) { return renumbered(column, table, definition.source); });
}

PlannedStmt* plan_delta(const Definition& definition, TupleDesc columns, Effect effect) {
    ParseState* from = make_parsestate(nullptr);
    from->p_queryEnv = environment_of(columns, nullptr);
    addRangeTableEntryForENR(from, makeRangeVar(nullptr, pstrdup(rows_name), -1), true);

    PlannedStmt* plan = nullptr;
    with_settings([&] {
        pin_setting("enable_sort", "off");
        pin_setting("enable_hashagg", "on");
        pin_setting("jit", "off");
        plan = plan_query(grouping_query(from, definition, effect));
    });
    return plan;
}

void compute_delta(PlannedStmt* plan, TupleDesc columns, Tuplestorestate* rows,
                   const Delta& delta) {
    run_plan(plan, environment_of(columns, rows), delta.parts);
}

void compute_from_table(const Definition& definition, Oid table, Snapshot snapshot, Effect effect,
                        const Delta& delta) {
    // As in any query, the right to read a partitioned table covers its partitions.
    Query* query =
        grouping_query(reading(table, false, false), for_table(definition, table), effect);
    // Groups that are read together are then stored together.
    query->sortClause = copy_tree(definition.grouping);
    PushActiveSnapshot(snapshot);
    run_plan(plan_query(query, CURSOR_OPT_PARALLEL_OK), nullptr, delta.parts);
    PopActiveSnapshot();
}

}  // namespace sketches::pg::rollup

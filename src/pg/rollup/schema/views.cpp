#include "pg/rollup/schema/views.hpp"

extern "C" {
#include <access/relation.h>
#include <catalog/pg_operator.h>
#include <commands/view.h>
#include <optimizer/clauses.h>
#include <parser/parse_relation.h>
#include <parser/parsetree.h>
#include <utils/fmgroids.h>
}

namespace sketches::pg::rollup {
namespace {

Node* column_of(const List* targets, int place) {
    return as_node(makeVarFromTargetEntry(1, list_nth_node(TargetEntry, targets, place)));
}

// A query on the parts that have rows. One with none only records a drift.
class PartsQuery {
  public:
    PartsQuery(const Rollup& rollup, const Definition& definition, const Layout& layout,
               bool checks_rights = true)
        : definition_(definition),
          layout_(layout),
          stored_(definition.part_targets()),
          from_(reading(rollup.parts, !layout.has_inbox(), checks_rights)) {
        conditions_ = list_of(has_rows());
        for (int place = 0; place < definition.key_count(); ++place) {
            select(column(place), stored(place)->resname);
        }
    }

    void select(Node* value, const char* name) {
        targets_ = append_target(targets_, value, pstrdup(name));
    }

    void require_first(List* conditions) { conditions_ = list_concat(conditions, conditions_); }

    // Format 1 makes a row of each group with GROUP BY.

    void group() {
        grouping_ = definition_.grouping;
        for (int place = 0; place < definition_.key_count(); ++place) {
            list_nth_node(TargetEntry, targets_, place)->ressortgroupref =
                stored(place)->ressortgroupref;
        }
    }

    // There are no arrays of arrays. Only min and max return one, and they merge their own results.
    [[nodiscard]] Node* collected(int place) const {
        const Aggref* original = definition_.partial_at(place).aggregate;
        const Oid array = get_array_type(original->aggtype);
        Aggref* call =
            OidIsValid(array)
                ? aggregate_call(F_ARRAY_AGG_ANYNONARRAY, array, list_of(column(place)))
                : aggregate_call(original->aggfnoid, original->aggtype, list_of(column(place)));
        call->aggcollid = call->inputcollid = original->aggcollid;
        return as_node(call);
    }

    // Format 2 keeps the part that leads each group; see store/reader.hpp.

    void keep_leaders() {
        auto* leads = makeNode(NullTest);
        leads->arg = as_expr(parts_led());
        leads->nulltesttype = IS_NOT_NULL;
        leads->location = -1;
        conditions_ = lappend(conditions_, leads);
    }

    [[nodiscard]] Node* parts_led() const {
        return function_call(our_function("rollup_parts", {OIDOID, TIDOID}), INT8OID,
                             list_of(table_oid(), tid()));
    }

    [[nodiscard]] Node* merged(int place) const {
        const Partial& partial = definition_.partial_at(place);
        const Oid collation = partial.aggregate->aggcollid;
        return as_node(makeFuncExpr(
            our_function("rollup_value", {OIDOID, TIDOID, ANYELEMENTOID, TEXTOID, REGPROCEDUREOID}),
            partial.aggregate->aggtype,
            list_of(table_oid(), tid(), column(place), text_constant(partial.column),
                    oid_constant(REGPROCEDUREOID, partial.merge)),
            collation, collation, COERCE_EXPLICIT_CALL));
    }

    [[nodiscard]] Node* tid() const {
        return marked(makeVar(1, SelfItemPointerAttributeNumber, TIDOID, -1, InvalidOid, 0));
    }

    [[nodiscard]] Query* finish() const {
        Query* query = select_from(from_);
        query->targetList = targets_;
        query->jointree->quals = as_node(make_ands_explicit(conditions_));
        query->groupClause = grouping_;
        query->hasAggs = contain_agg_clause(as_node(targets_));
        return query;
    }

  private:
    [[nodiscard]] const TargetEntry* stored(int place) const {
        return list_nth_node(TargetEntry, stored_, place);
    }

    // Format 1 has a call in the place of the operator, which the planner takes to pass a third.
    [[nodiscard]] Node* has_rows() const {
        Node* rows = column(definition_.rows_place());
        if (!layout_.has_inbox()) {
            return function_call(F_INT8GT, BOOLOID, list_of(rows, bigint_constant(0)));
        }
        const Oid greater = get_commutator(Int8LessOperator);
        auto* test =
            castNode(OpExpr, make_opclause(greater, BOOLOID, false, as_expr(rows),
                                           as_expr(bigint_constant(0)), InvalidOid, InvalidOid));
        test->opfuncid = F_INT8GT;
        return as_node(test);
    }

    [[nodiscard]] Node* marked(Var* column) const {
        markVarForSelectPriv(from_, column);
        return as_node(column);
    }

    [[nodiscard]] Node* column(int place) const {
        auto* column = castNode(Var, column_of(stored_, place));
        column->varattno = column->varattnosyn = layout_.columns[place];
        return marked(column);
    }

    [[nodiscard]] Node* table_oid() const {
        return marked(makeVar(1, TableOidAttributeNumber, OIDOID, -1, InvalidOid, 0));
    }

    const Definition& definition_;
    const Layout& layout_;
    List* stored_;
    ParseState* from_;
    List* targets_ = NIL;
    List* conditions_ = NIL;
    List* grouping_ = NIL;
};

// Over a subquery that has collected each group's partials.
Node* merge_call(const Definition& definition, int place, const List* inner) {
    const Partial& partial = definition.partial_at(place);
    List* arguments =
        list_of(column_of(inner, place), oid_constant(REGPROCEDUREOID, partial.merge));
    for (int key = 0; key < definition.key_count(); ++key) {
        arguments = lappend(arguments, column_of(inner, key));
    }
    if (definition.keys == NIL) {
        arguments = lappend(arguments, text_constant("all rows"));
    }
    const Oid collation = partial.aggregate->aggcollid;
    return as_node(makeFuncExpr(
        our_function("rollup_merge", {ANYARRAYOID, REGPROCEDUREOID, ANYOID}),
        partial.aggregate->aggtype, arguments, collation, collation, COERCE_EXPLICIT_CALL));
}

// The select list of the rollup's view, over a subquery that has a column for each key and partial.
List* results_over(const List* inner, const Design& design) {
    const Definition& definition = design.definition;
    const List* stored = definition.part_targets();
    List* targets = castNode(
        List, rewritten(as_node(design.columns), [&](Node* node) -> Node* {
            for (int place = 0; place < definition.rows_place(); ++place) {
                if (equal(node, list_nth_node(TargetEntry, stored, place)->expr)) {
                    Node* value = column_of(inner, place);
                    return exprType(value) == exprType(node) ? value
                                                             : merge_call(definition, place, inner);
                }
            }
            return nullptr;
        }));
    for (TargetEntry* target : Each<TargetEntry*>(targets)) {
        target->ressortgroupref = 0;
        target->resorigtbl = InvalidOid;
        target->resorigcol = 0;
    }
    return targets;
}

Query* part_counts(PartsQuery parts) {
    parts.group();
    parts.select(as_node(aggregate_call(F_COUNT_, INT8OID, NIL)), "parts");
    return parts.finish();
}

}  // namespace

// The subquery keeps PostgreSQL from passing an UPDATE of the view on to the parts. And a DELETE
// reads all of a subquery with GROUP BY, but of the list above it only what it names, and so can
// drop parts that do not merge.
Query* query_for_results(const Rollup& rollup, const Design& design, const Layout& layout) {
    const Definition& definition = design.definition;
    PartsQuery parts(rollup, definition, layout);
    parts.require_first(identifying_calls(rollup));
    // A query without GROUP BY has a row even of no parts, which only an aggregate can give.
    const bool aggregates = !layout.has_inbox() || definition.keys == NIL;
    if (aggregates) {
        parts.group();
    } else {
        parts.keep_leaders();
    }
    for (int place = definition.key_count(); place < definition.rows_place(); ++place) {
        parts.select(aggregates ? parts.collected(place) : parts.merged(place),
                     definition.partial_at(place).column);
    }
    Query* inner = parts.finish();

    ParseState* from = make_parsestate(nullptr);
    addRangeTableEntryForSubquery(from, inner, makeAlias("grouped", NIL), false, true);
    Query* query = select_from(from);
    query->targetList = results_over(inner->targetList, design);
    return query;
}

Query* query_for_groups(const Rollup& rollup, const Definition& definition, const Layout& layout) {
    PartsQuery parts(rollup, definition, layout);
    if (!layout.has_inbox()) {
        return part_counts(parts);
    }
    parts.keep_leaders();
    parts.select(parts.parts_led(), "parts");
    parts.select(parts.tid(), "leader");
    return parts.finish();
}

Query* query_for_part_counts(const Rollup& rollup, const Definition& definition,
                             const Layout& layout) {
    return part_counts(PartsQuery(rollup, definition, layout, false));
}

void set_view_query(Oid view, Query* query) {
    Relation relation = relation_open(view, AccessExclusiveLock);
    for (int n = 0; n < RelationGetNumberOfAttributes(relation); ++n) {
        const auto* column = TupleDescAttr(RelationGetDescr(relation), n);
        if (n == list_length(query->targetList)) {
            query->targetList = append_target(
                query->targetList,
                as_node(makeNullConst(column->atttypid, column->atttypmod, column->attcollation)));
        }
        list_nth_node(TargetEntry, query->targetList, n)->resname =
            pstrdup(NameStr(column->attname));
    }
    relation_close(relation, NoLock);
    StoreViewQuery(view, query, true);
    CommandCounterIncrement();
}

bool view_matches(Oid view, const Query* query) {
    const Query* stored = query_of_view(view);
    const RangeTblEntry* from = only_entry_of(stored);
    if (from == nullptr || from->relid != only_entry_of(query)->relid ||
        list_length(stored->groupClause) != list_length(query->groupClause) ||
        stored->havingQual != nullptr || stored->limitCount != nullptr ||
        stored->limitOffset != nullptr) {
        return false;
    }
    const auto [targets, filter] = selection_of(stored);
    bool matches = equal(filter, query->jointree->quals) &&
                   list_length(targets) >= list_length(query->targetList);
    for (const TargetEntry* target : Each<TargetEntry*>(matches ? query->targetList : NIL)) {
        matches &=
            equal(target->expr, list_nth_node(TargetEntry, targets, target->resno - 1)->expr) &&
            get_attnum(view, target->resname) == target->resno;
    }
    return matches;
}

// A trigger on the view itself would be given the whole row, and so fail on parts that cannot
// merge.
//
// In format 1, arrays of rows compare NULL as equal to NULL. The hashes allow a hash join: without
// one, a condition that seems to match few groups gets a nested loop, which takes quadratic time.
void redirect_deletes(const Rollup& rollup, const Design& design) {
    struct Columns {
        const char* all = "";
        const char* hashable = "";
    } old, doomed;
    for (int key = 0; key < design.definition.key_count(); ++key) {
        const auto add = [&](Columns& columns, const char* alias, const char* name) {
            const char* column = psprintf("%s.%s", alias, quote_identifier(name));
            columns.all = joined(columns.all, column);
            if (list_nth_node(SortGroupClause, design.definition.grouping, key)->hashable) {
                columns.hashable = joined(columns.hashable, column);
            }
        };
        const AttrNumber shown = list_nth_node(TargetEntry, design.key_columns, key)->resno;
        add(old, "old", get_attname(rollup.view, shown, false));
        add(doomed, "doomed", key_column_name(key));
    }
    const char* condition =
        rollup.format == 1
            ? psprintf(
                  "hash_record(ROW(%s)) = hash_record(ROW(%s)) AND ARRAY[ROW(%s)] = ARRAY[ROW(%s)]",
                  doomed.hashable, old.hashable, doomed.all, old.all)
            : psprintf("doomed.leader = %s('%u'::regclass, ROW(%s))",
                       sql_function_name(our_function("rollup_leader", {REGCLASSOID, RECORDOID})),
                       rollup.parts, old.all);
    run_sql(psprintf(
        "CREATE OR REPLACE RULE %s AS ON DELETE TO %s DO INSTEAD DELETE FROM %s AS doomed WHERE %s",
        delete_rule, sql_name(rollup.view), sql_name(rollup.groups), condition));
}

bool redirects_deletes(const Rollup& rollup) {
    const Query* action = action_of_rule(rollup.view, delete_rule);
    return action != nullptr && action->commandType == CMD_DELETE &&
           rt_fetch(action->resultRelation, action->rtable)->relid == rollup.groups;
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/schema/views.hpp"

#include <string_view>

#include "pg/rollup/model/marks.hpp"
#include "pg/rollup/model/time_zones.hpp"
#include "pg/rollup/schema/look_alikes.hpp"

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

    void keep_leaders() { conditions_ = lappend(conditions_, null_test(parts_led(), IS_NOT_NULL)); }

    [[nodiscard]] Node* parts_led() const {
        return function_call(our_function("rollup_parts", {OIDOID, TIDOID}), INT8OID,
                             list_of(table_oid(), tid()));
    }

    [[nodiscard]] Node* merged(int place, Oid merge) const {
        Node* value = column(place);
        const Oid collation = exprCollation(value);
        return as_node(makeFuncExpr(
            our_function("rollup_value", {OIDOID, TIDOID, ANYELEMENTOID, TEXTOID, REGPROCEDUREOID}),
            exprType(value),
            list_of(table_oid(), tid(), value, text_constant(stored(place)->resname),
                    oid_constant(REGPROCEDUREOID, merge)),
            collation, collation, COERCE_EXPLICIT_CALL));
    }

    [[nodiscard]] Node* all_marks(bool by_aggregate) const {
        const int place = definition_.marks_place();
        return by_aggregate ? as_node(aggregate_call(F_BIT_OR_BIT, BITOID, list_of(column(place))))
                            : merged(place, F_BITOR);
    }

    [[nodiscard]] Node* knows(int key) const {
        auto* lacks_mark = makeNode(BooleanTest);
        lacks_mark->arg = as_expr(test_of_mark(all_marks(false), mark::unknown(key)));
        lacks_mark->booltesttype = IS_NOT_TRUE;
        lacks_mark->location = -1;
        return as_node(make_orclause(list_of(null_test(column(key), IS_NOT_NULL), lacks_mark)));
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
        return comparison(get_commutator(Int8LessOperator), rows, bigint_constant(0));
    }

    [[nodiscard]] Node* marked(Var* column) const {
        markVarForSelectPriv(from_, column);
        return as_node(column);
    }

    [[nodiscard]] Node* column(int place) const {
        return marked(stored_column(definition_, layout_, place));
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

// Whatever is computed from an unknown value is unknown, even coalesce(sum(x), 0).
Node* unless_unknown(Node* value, const List* places, Node* marks) {
    List* tests = NIL;
    for (const int place : Each<int>(places)) {
        tests = list_append_unique(tests, test_of_mark(marks, mark::unknown(place)));
    }
    return case_when(disjunction_of(tests), null_like(value), value);
}

// The select list of the rollup's view, over a subquery that has a column for each key and partial,
// and from format 2 for the marks.
List* results_over(const List* inner, const Design& design) {
    const Definition& definition = design.definition;
    List* targets = copy_tree(design.columns);
    for (TargetEntry* target : Each<TargetEntry*>(targets)) {
        Node* original = as_node(target->expr);
        Node* result = rewritten(original, [&](Node* node) -> Node* {
            const int place = definition.place_of(node);
            Node* value = place >= 0 ? column_of(inner, place) : nullptr;
            return value == nullptr || exprType(value) == exprType(node)
                       ? value
                       : merge_call(definition, place, inner);
        });
        const List* places = definition.places_in(original);
        const bool is_key = definition.place_of(original) >= 0 && !IsA(original, Aggref);
        if (definition.has_marks() && places != NIL && !is_key) {
            result = unless_unknown(result, places, column_of(inner, definition.rows_place()));
        }
        target->expr = as_expr(result);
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
        parts.select(aggregates ? parts.collected(place)
                                : parts.merged(place, definition.partial_at(place).merge),
                     definition.partial_at(place).column);
    }
    if (definition.has_marks()) {
        parts.select(parts.all_marks(aggregates), marks_column);
    }
    Query* inner = parts.finish();

    ParseState* from = make_parsestate(nullptr);
    addRangeTableEntryForSubquery(from, inner, makeAlias("grouped", NIL), false, true);
    Query* query = select_from(from);
    query->targetList =
        castNode(List, in_zone_of(rollup, as_node(results_over(inner->targetList, design))));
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

Node* key_is_known(const Rollup& rollup, const Definition& definition, const Layout& layout,
                   int key) {
    return PartsQuery(rollup, definition, layout).knows(key);
}

List* partials_shown_by(Oid view) {
    const Query* query = query_of_view(view);
    const List* inner = only_entry_of(query)->subquery->targetList;
    List* names = NIL;
    for (const Var* column : Each<Var*>(pull_vars_of_level(as_node(query->targetList), 0))) {
        const TargetEntry* target = get_tle_by_resno(const_cast<List*>(inner), column->varattno);
        if (target != nullptr && std::string_view(target->resname).starts_with("partial_")) {
            names = list_append_unique_ptr(names, target->resname);
        }
    }
    return names;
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
    for (int key = 0; key < design.definition.key_count() && !design.has_hidden_key(); ++key) {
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
    with_settings([&] {
        pin_syntax_of_constants();
        const char* condition =
            design.has_hidden_key() ? looks_alike(rollup, design)
            : rollup.format == 1
                ? psprintf(
                      "hash_record(ROW(%s)) = hash_record(ROW(%s)) AND ARRAY[ROW(%s)] = "
                      "ARRAY[ROW(%s)]",
                      doomed.hashable, old.hashable, doomed.all, old.all)
                : psprintf(
                      "doomed.leader = %s('%u'::regclass, ROW(%s))",
                      sql_function_name(our_function("rollup_leader", {REGCLASSOID, RECORDOID})),
                      rollup.parts, old.all);
        run_sql(
            psprintf("CREATE OR REPLACE RULE %s AS ON DELETE TO %s DO INSTEAD DELETE FROM %s AS "
                     "doomed WHERE %s",
                     delete_rule, sql_name(rollup.view), sql_name(rollup.groups), condition));
    });
}

bool redirects_deletes(const Rollup& rollup) {
    const Query* action = action_of_rule(rollup.view, delete_rule);
    return action != nullptr && action->commandType == CMD_DELETE &&
           rt_fetch(action->resultRelation, action->rtable)->relid == rollup.groups;
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/model/lookups.hpp"

#include "pg/rollup/model/definition.hpp"
#include "pg/rollup/support/catalog.hpp"

#include <algorithm>

extern "C" {
#include <access/relation.h>
#include <catalog/pg_am.h>
#include <catalog/pg_inherits.h>
#include <catalog/pg_rewrite.h>
#include <optimizer/clauses.h>
#include <parser/parsetree.h>
#include <utils/rls.h>
}

namespace sketches::pg::rollup {
namespace {

Oid lookup_function() {
    return find_our_function("rollup_lookup", {ANYELEMENTOID, OIDARRAYOID, BOOLOID, ANYOID});
}

// NOLINTBEGIN(misc-no-recursion): joins nest
// The columns of a join are other names for those of its tables.
Node* without_join_names(const Query* query, Node* expression) {
    return with_vars_replaced(expression, [query](Var* column) -> Node* {
        const RangeTblEntry* entry = rt_fetch(column->varno, query->rtable);
        auto* meant = entry->rtekind == RTE_JOIN && column->varattno > 0
                          ? static_cast<Node*>(list_nth(entry->joinaliasvars, column->varattno - 1))
                          : nullptr;
        return meant != nullptr ? without_join_names(query, meant) : nullptr;
    });
}
// NOLINTEND(misc-no-recursion)

Var* column_of(void* operand, int index) {
    Node* node = without_relabeling(operand);
    auto* column = reinterpret_cast<Var*>(node);
    return IsA(node, Var) && column->varno == index && column->varattno > 0 ? column : nullptr;
}

bool reads(void* expression, int index) {
    return any_node(as_node(expression), [index](Node* node) {
        return IsA(node, Var) && castNode(Var, node)->varno == index;
    });
}

Join join_of(const Query* query, const JoinExpr* node) {
    Join join{node, nullptr, 0, NIL, nullptr};
    if (IsA(node->rarg, RangeTblRef)) {
        join.index = castNode(RangeTblRef, node->rarg)->rtindex;
        join.table = rt_fetch(join.index, query->rtable);
    }
    List* terms = make_ands_implicit(as_expr(without_join_names(query, node->quals)));
    for (int n = 0; n < list_length(terms); ++n) {
        Node* term = as_node(list_nth(terms, n));
        auto* test = reinterpret_cast<OpExpr*>(term);
        const bool is_binary = IsA(term, OpExpr) && list_length(test->args) == 2;
        if (is_binary && column_of(lsecond(test->args), join.index) != nullptr &&
            OidIsValid(get_commutator(test->opno))) {
            CommuteOpExpr(test);
        }
        if (is_andclause(term)) {
            terms = list_concat(terms, castNode(BoolExpr, term)->args);
        } else if (is_binary && column_of(linitial(test->args), join.index) != nullptr &&
                   !reads(lsecond(test->args), join.index)) {
            join.equalities = lappend(join.equalities, test);
        } else {
            join.other = term;
        }
    }
    return join;
}

Node* field_of(Oid table, const Var* column) {
    auto* field = makeNode(FieldSelect);
    field->arg = as_expr(makeNullConst(get_rel_type_id(table), -1, InvalidOid));
    field->fieldnum = column->varattno;
    field->resulttype = column->vartype;
    field->resulttypmod = column->vartypmod;
    field->resultcollid = column->varcollid;
    return as_node(field);
}

class Flattener {
  public:
    explicit Flattener(const Query* query) : query_(query), joins_(joins_of(query)) {
        Node* first = as_node(linitial(query->jointree->fromlist));
        while (IsA(first, JoinExpr)) {
            first = castNode(JoinExpr, first)->larg;
        }
        source_ = castNode(RangeTblRef, first)->rtindex;
    }

    // NOLINTBEGIN(misc-no-recursion): a join's key may be looked up itself
    [[nodiscard]] Node* flattened(void* expression) const {
        return with_vars_replaced(
            without_join_names(query_, as_node(expression)), [this](Var* column) {
                for (const Join* join : Each<Join*>(joins_)) {
                    if (column_of(column, join->index) != nullptr && join->is_lookup()) {
                        return lookup(*join, column, false);
                    }
                }
                // The OLD and NEW of a rule come first, and must not pass for the table.
                Var* own = makeVar(column->varno == source_ ? 1 : 2, column->varattno,
                                   column->vartype, column->vartypmod, column->varcollid, 0);
                return as_node(own);
            });
    }
    // NOLINTEND(misc-no-recursion)

    // A row that fails a condition on its own columns is not looked up, and one that is not found
    // is reported before a condition on the other table drops it.
    [[nodiscard]] Node* filter() const {
        Node* given = flattened(query_->jointree->quals);
        List* found = NIL;
        for (const Join* join : Each<Join*>(joins_)) {
            if (join->node->jointype == JOIN_INNER && join->is_lookup()) {
                const Var* key = key_column_in(linitial_node(OpExpr, join->equalities));
                found = lappend(found, null_test(lookup(*join, key, true), IS_NOT_NULL));
            }
        }
        if (found == NIL) {
            return given;
        }
        List* own = NIL;
        for (Node* term : Each<Node*>(make_ands_implicit(as_expr(given)))) {
            List*& terms = has_lookup(term) ? found : own;
            terms = lappend(terms, term);
        }
        return as_node(make_ands_explicit(list_concat(own, found)));
    }

  private:
    // NOLINTNEXTLINE(misc-no-recursion): through flattened()
    [[nodiscard]] Node* lookup(const Join& join, const Var* column, bool must_find) const {
        check_stack_depth();
        const Oid table = join.table->relid;
        List* key = NIL;
        List* values = NIL;
        for (const OpExpr* equality : Each<OpExpr*>(join.equalities)) {
            key = lappend(key, field_of(table, key_column_in(equality)));
            values = lappend(values, flattened(lsecond(equality->args)));
        }
        return as_node(makeFuncExpr(
            lookup_function(), column->vartype,
            list_of(field_of(table, column), makeNullConst(OIDARRAYOID, -1, InvalidOid),
                    makeBoolConst(must_find, false), row_of(key), row_of(values)),
            column->varcollid, column->varcollid, COERCE_EXPLICIT_CALL));
    }

    const Query* query_;
    List* joins_;
    int source_;
};

[[noreturn]] void reject_call() {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("function rollup_lookup is only for the joins of a rollup's query"));
}

const List* row_in(const FuncExpr* call, int n) {
    if (list_length(call->args) != first_key + 2 || !IsA(list_nth(call->args, n), RowExpr)) {
        reject_call();
    }
    return list_nth_node(RowExpr, call->args, n)->args;
}

LookupPlaces places_of(const FuncExpr* call) {
    LookupPlaces lookup{};
    for (Node* node :
         Each<Node*>(lcons(linitial(call->args), list_copy(row_in(call, first_key))))) {
        if (!IsA(node, FieldSelect)) {
            reject_call();
        }
        const auto* field = castNode(FieldSelect, node);
        if (OidIsValid(lookup.table)) {
            lookup.key = lappend_int(lookup.key, field->fieldnum);
        } else {
            lookup = {get_typ_typrelid(exprType(as_node(field->arg))), field->fieldnum, NIL};
        }
    }
    return lookup;
}

bool is_unique_on(Relation index, const List* key) {
    const auto* form = index->rd_index;
    const auto columns = std::span(form->indkey.values, form->indnkeyatts);
    return index->rd_rel->relam == BTREE_AM_OID && form->indisunique && form->indimmediate &&
           form->indisvalid &&
           heap_attisnull(index->rd_indextuple, Anum_pg_index_indpred, nullptr) &&
           list_length(key) == form->indnkeyatts &&
           std::ranges::all_of(
               Each<int>(key),
               [&](int column) { return std::ranges::count(columns, column) == 1; }) &&
           std::ranges::all_of(columns, [&](const int16& column) {
               return list_member_int(key, column) &&
                      has_usual_order(index, static_cast<int>(&column - columns.data()));
           });
}

bool may_read(const LookupPlaces& lookup, Oid role) {
    const auto may_read_column = [&](int column) {
        return pg_attribute_aclcheck(lookup.table, static_cast<AttrNumber>(column), role,
                                     ACL_SELECT) == ACLCHECK_OK;
    };
    return pg_class_aclcheck(lookup.table, role, ACL_SELECT) == ACLCHECK_OK ||
           (may_read_column(lookup.column) &&
            std::ranges::all_of(Each<int>(lookup.key), may_read_column));
}

}  // namespace

const RangeTblEntry* first_entry_of(const Query* query) {
    const List* from = query->jointree->fromlist;
    Node* first = list_length(from) == 1 ? as_node(linitial(from)) : nullptr;
    while (first != nullptr && IsA(first, JoinExpr)) {
        first = castNode(JoinExpr, first)->larg;
    }
    return first != nullptr ? rt_fetch(castNode(RangeTblRef, first)->rtindex, query->rtable)
                            : nullptr;
}

List* joins_of(const Query* query) {
    List* joins = NIL;
    for (Node* from = as_node(linitial(query->jointree->fromlist)); IsA(from, JoinExpr);
         from = castNode(JoinExpr, from)->larg) {
        joins = lcons(new_copy(join_of(query, castNode(JoinExpr, from))), joins);
    }
    return joins;
}

Var* key_column_in(const OpExpr* equality) {
    return linitial_node(Var, pull_var_clause(as_node(linitial(equality->args)), 0));
}

Selection selection_of(const Query* original) {
    Query* query = copy_tree(original);
    const Flattener flattener(query);
    return {castNode(List, flattener.flattened(spelled_out_targets(query))), flattener.filter()};
}

bool is_lookup(const Node* node) {
    const auto* call = reinterpret_cast<const FuncExpr*>(node);
    return IsA(node, FuncExpr) && !is_built_in(call->funcid) &&
           list_length(call->args) > first_key && call->funcid == lookup_function();
}

bool has_lookup(Node* expression) {
    return any_node(expression, is_lookup);
}

List* lookups_in(Node* expression) {
    List* lookups = NIL;
    any_node(expression, [&](Node* node) {
        lookups = is_lookup(node) ? lappend(lookups, new_copy(places_of(castNode(FuncExpr, node))))
                                  : lookups;
        return false;
    });
    return lookups;
}

Node* runnable_lookup(Node* node) {
    if (!is_lookup(node)) {
        return nullptr;
    }
    const auto* stored = castNode(FuncExpr, node);
    const LookupPlaces lookup = places_of(stored);
    List* numbers = lappend_oid(lappend_oid(NIL, lookup.table), lookup.column);
    for (const int column : Each<int>(lookup.key)) {
        numbers = lappend_oid(numbers, column);
    }
    FuncExpr* call = copy_tree(stored);
    call->args = list_concat(
        list_of(null_like(node), oid_array_constant(numbers), list_nth(call->args, is_required)),
        castNode(List,
                 rewritten(as_node(list_copy(row_in(stored, first_key + 1))), runnable_lookup)));
    return as_node(call);
}

LookupPlaces places_of_runnable(const Node* call) {
    const auto* expression = reinterpret_cast<const FuncExpr*>(call);
    const List* numbers = call != nullptr && IsA(call, FuncExpr) && !expression->funcvariadic
                              ? oids_in_constant(list_nth(expression->args, places))
                              : NIL;
    if (list_length(numbers) < 3) {
        reject_call();
    }
    LookupPlaces lookup{linitial_oid(numbers), static_cast<AttrNumber>(lsecond_oid(numbers)), NIL};
    for (const Oid column : Each<Oid>(list_copy_tail(numbers, 2))) {
        lookup.key = lappend_int(lookup.key, static_cast<AttrNumber>(column));
    }
    return lookup;
}

void release_row_type(Oid table) {
    const Oid type = get_rel_type_id(table);
    const auto is_row = [type](Node* node, Index /*depth*/) {
        return (IsA(node, RowExpr) && castNode(RowExpr, node)->row_typeid == type) ||
               (IsA(node, Const) && castNode(Const, node)->consttype == type &&
                !castNode(Const, node)->constisnull);
    };
    for (HeapTuple row : Each<HeapTuple>(dependencies_on(TypeRelationId, type))) {
        const auto* link = form_of<FormData_pg_depend>(row);
        if (link->classid != RewriteRelationId) {
            continue;
        }
        HeapTuple rule = rule_row(link->objid);
        if (strcmp(NameStr(form_of<FormData_pg_rewrite>(rule)->rulename), definition_rule) == 0 &&
            !any_node_in_queries(catalog_tree(RewriteRelationId, rule, Anum_pg_rewrite_ev_action),
                                 is_row)) {
            delete_dependency(row);
            CommandCounterIncrement();
        }
    }
}

Oid unique_index_on(Oid table, const List* key, const List* but) {
    Relation relation = relation_open(table, AccessShareLock);
    Oid found = InvalidOid;
    for (const Oid candidate :
         Each<Oid>(list_difference_oid(RelationGetIndexList(relation), but))) {
        Relation index = index_open(candidate, AccessShareLock);
        found = !OidIsValid(found) && is_unique_on(index, key) ? candidate : found;
        index_close(index, found == candidate ? NoLock : AccessShareLock);
    }
    relation_close(relation, NoLock);
    return found;
}

Oid check_lookup(const LookupPlaces& lookup, Oid role) {
    const FormData_pg_class table = class_of(lookup.table);
    const char* name = NameStr(table.relname);
    if (!may_read(lookup, role)) {
        ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
                errmsg("permission denied to look rows up in table \"%s\"", name),
                errhint("Run GRANT SELECT ON %s TO %s.", sql_name(lookup.table),
                        quote_identifier(GetUserNameFromId(role, false))));
    }
    const Oid index =
        table.relkind == RELKIND_RELATION ? unique_index_on(lookup.table, lookup.key) : InvalidOid;
    if (check_enable_rls(lookup.table, role, true) == RLS_ENABLED) {
        ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
                errmsg("a lookup would bypass the row security of table \"%s\"", name),
                errhint("Run ALTER ROLE %s BYPASSRLS.",
                        quote_identifier(GetUserNameFromId(role, false))));
    }
    if (!OidIsValid(index) ||
        (has_subclass(lookup.table) && find_inheritance_children(lookup.table, NoLock) != NIL)) {
        ereport(
            ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("table \"%s\" no longer has the unique key that rows are looked up by", name),
            errhint("Give it that key again, and no children."));
    }
    return index;
}

}  // namespace sketches::pg::rollup

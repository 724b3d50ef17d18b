#include "pg/rollup/model/layout.hpp"

extern "C" {
#include <access/table.h>
#include <catalog/pg_am.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

[[noreturn]] void reject_altered(Relation table, const char* fault, const char* hint) {
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("table \"%s\" %s", RelationGetRelationName(table), fault), errhint("%s", hint));
}

bool has_column(Relation table, AttrNumber column, Oid type) {
    return column > 0 && column <= RelationGetNumberOfAttributes(table) &&
           TupleDescAttr(RelationGetDescr(table), column - 1)->atttypid == type;
}

AttrNumber checked_column(Relation table, AttrNumber column, const char* name, Oid type) {
    if (!has_column(table, column, type)) {
        reject_altered(table,
                       psprintf("must have its column %s of type %s", name, format_type_be(type)),
                       "Leave its columns as rollup_create made them.");
    }
    return column;
}

AttrNumber named_column(Relation table, const char* name, Oid type) {
    return checked_column(table, get_attnum(RelationGetRelid(table), name), name, type);
}

// The owner may have added other indexes, with other notions of equality.
bool orders_by(Relation index, int n, AttrNumber column) {
    return n < IndexRelationGetNumberOfKeyAttributes(index) &&
           index->rd_index->indkey.values[n] == column && has_usual_order(index, n);
}

// RelationGetIndexPredicate would simplify it, and so run the owner's functions as the current
// user.
Node* predicate_of(Relation index) {
    return catalog_tree(IndexRelationId, index->rd_indextuple, Anum_pg_index_indpred);
}

bool ends_with_waiting(Relation index, int n, const Layout& layout) {
    return IndexRelationGetNumberOfKeyAttributes(index) == n + 1 &&
           orders_by(index, n, layout.waiting_since) && index->rd_indoption[n] == 0;
}

bool is_group_index(Relation index, const Layout& layout) {
    for (int key = 0; key < layout.key_count; ++key) {
        if (!orders_by(index, key, layout.columns[key])) {
            return false;
        }
    }
    return predicate_of(index) == nullptr &&
           (!layout.has_inbox() ||
            (ends_with_waiting(index, layout.key_count, layout) && index->rd_index->indisunique &&
             index->rd_index->indnullsnotdistinct));
}

bool is_inbox_index(Relation index, const Layout& layout) {
    const auto* test = reinterpret_cast<NullTest*>(predicate_of(index));
    if (!layout.has_inbox() || !ends_with_waiting(index, 0, layout) || test == nullptr ||
        !IsA(test, NullTest)) {
        return false;
    }
    return test->nulltesttype == IS_NOT_NULL && IsA(test->arg, Var) &&
           castNode(Var, test->arg)->varattno == layout.waiting_since;
}

std::span<Oid> equalities_of(Relation index, int key_count) {
    const auto functions = new_array<Oid>(key_count);
    for (int key = 0; key < key_count; ++key) {
        const Oid type = index->rd_opcintype[key];
        functions[key] = get_opcode(
            get_opfamily_member(index->rd_opfamily[key], type, type, BTEqualStrategyNumber));
    }
    return functions;
}

void find_indexes(Layout& layout, Relation table, const List* but) {
    for (const Oid candidate : Each<Oid>(list_difference_oid(RelationGetIndexList(table), but))) {
        Relation index = index_open(candidate, AccessShareLock);
        if (index->rd_rel->relam == BTREE_AM_OID && index->rd_index->indisvalid) {
            if (!OidIsValid(layout.group_index) && is_group_index(index, layout)) {
                layout.group_index = candidate;
                layout.equalities = equalities_of(index, layout.key_count);
            } else if (is_inbox_index(index, layout)) {
                layout.inbox_index = candidate;
            }
        }
        index_close(index, AccessShareLock);
    }
}

// Parts are written below SQL, where nothing enforces a constraint or routes a row.
void check_is_plain(Relation table) {
    const TupleConstr* constraints = RelationGetDescr(table)->constr;
    if (constraints != nullptr && (constraints->num_check > 0 || constraints->has_not_null ||
                                   constraints->has_generated_stored)) {
        reject_altered(table, "cannot have constraints", "Drop them with ALTER TABLE.");
    }
    if (table->rd_rel->relispartition) {
        reject_altered(table, "cannot be a partition", "Detach it with ALTER TABLE.");
    }
    if (table->rd_tableam != GetHeapamTableAmRoutine()) {
        reject_altered(table, "must be a heap", "Run ALTER TABLE with SET ACCESS METHOD heap.");
    }
}

}  // namespace

Layout find_layout(const Rollup& rollup, const Definition& definition, const List* but) {
    Relation table = table_open(rollup.parts, AccessShareLock);
    Layout layout{};
    layout.key_count = definition.key_count();
    layout.columns = new_array<AttrNumber>(definition.width());
    layout.types = new_array<Oid>(definition.width());
    for (const TargetEntry* target : Each<TargetEntry*>(definition.part_targets())) {
        const Oid type = layout.types[target->resno - 1] = exprType(as_node(target->expr));
        layout.columns[target->resno - 1] =
            rollup.format == 1 ? checked_column(table, target->resno, target->resname, type)
                               : named_column(table, target->resname, type);
    }
    layout.rows = layout.columns[definition.rows_place()];
    if (rollup.format > 1) {
        layout.marks = layout.columns[definition.marks_place()];
        layout.waiting_since = named_column(table, waiting_column, TIMESTAMPTZOID);
    }
    find_indexes(layout, table, but);
    table_close(table, NoLock);
    return layout;
}

Layout layout_of(const Rollup& rollup, const Definition& definition) {
    const Layout layout = find_layout(rollup, definition);
    Relation table = table_open(rollup.parts, NoLock);
    check_is_plain(table);
    table_close(table, NoLock);
    if (!layout.has_indexes()) {
        reject_as_broken(rollup,
                         psprintf("table \"%s\" has lost an index", get_rel_name(rollup.parts)));
    }
    return layout;
}

Var* stored_column(const Definition& definition, const Layout& layout, int place) {
    Var* column =
        makeVarFromTargetEntry(1, list_nth_node(TargetEntry, definition.part_targets(), place));
    column->varattno = column->varattnosyn = layout.columns[place];
    return column;
}

Layout layout_of_keys(Relation table) {
    Layout layout{};
    const auto columns = new_array<AttrNumber>(INDEX_MAX_KEYS);
    const auto types = new_array<Oid>(INDEX_MAX_KEYS);
    for (int& key = layout.key_count; key < INDEX_MAX_KEYS; ++key) {
        columns[key] = get_attnum(RelationGetRelid(table), key_column_name(key));
        if (columns[key] == InvalidAttrNumber) {
            break;
        }
        types[key] = TupleDescAttr(RelationGetDescr(table), columns[key] - 1)->atttypid;
    }
    layout.columns = columns.first(layout.key_count);
    layout.types = types.first(layout.key_count);
    layout.rows = named_column(table, "rows", INT8OID);
    layout.marks = named_column(table, marks_column, BITOID);
    layout.waiting_since = named_column(table, waiting_column, TIMESTAMPTZOID);
    find_indexes(layout, table, NIL);
    if (!layout.has_indexes()) {
        reject_altered(table, "has lost an index", "Call rollup_repair on its rollup.");
    }
    return layout;
}

void check_still_fits(const Layout& layout, Relation table) {
    bool fits = table->rd_tableam == GetHeapamTableAmRoutine() &&
                has_column(table, layout.rows, INT8OID) &&
                (!layout.has_inbox() || (has_column(table, layout.waiting_since, TIMESTAMPTZOID) &&
                                         has_column(table, layout.marks, BITOID)));
    for (size_t place = 0; place < layout.columns.size(); ++place) {
        fits &= has_column(table, layout.columns[place], layout.types[place]);
    }
    if (!fits) {
        reject_altered(table, "has been altered", "Leave it as rollup_create made it.");
    }
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/maintain/generated.hpp"

#include "pg/rollup/maintain/compute.hpp"

extern "C" {
#include <catalog/pg_attrdef.h>
#include <catalog/pg_inherits.h>
#include <utils/inval.h>
#include <utils/partcache.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

// The look-ups here lock no partition, so that an insert does not wait for work on one that it
// leaves alone. A partition may thus be gone at any time.
const FormData_pg_attribute* attribute_of(Oid table, int column) {
    HeapTuple row = SearchSysCacheCopy2(ATTNUM, ObjectIdGetDatum(table),
                                        Int16GetDatum(static_cast<int16>(column)));
    return row != nullptr ? form_of<FormData_pg_attribute>(row) : nullptr;
}

// When in doubt it says no, which costs only time.
bool takes_rows_unconverted(Oid leaf, Oid table) {
    for (int column = 1;; ++column) {
        const auto* from = attribute_of(table, column);
        const auto* to = attribute_of(leaf, column);
        if (from == nullptr || to == nullptr) {
            return from == to;
        }
        if (from->atthasmissing || from->attlen != to->attlen || from->attalign != to->attalign ||
            strcmp(NameStr(from->attname), NameStr(to->attname)) != 0) {
            return false;
        }
    }
}

// An expression on a leaf, as one on a table above it.
Node* in_terms_of(Oid table, Oid leaf, Node* expression) {
    return with_vars_replaced(expression, [&](const Var* column) {
        return column->varattno == TableOidAttributeNumber ? oid_constant(OIDOID, leaf)
                                                           : renumbered(column, table, leaf);
    });
}

// Null unless the leaf generates that column.
Node* generation_of(Oid table, Oid leaf, const char* name) {
    const AttrNumber column = get_attnum(leaf, name);
    const auto* attribute = attribute_of(leaf, column);
    if (attribute == nullptr || attribute->attgenerated != ATTRIBUTE_GENERATED_STORED) {
        return nullptr;
    }
    for (HeapTuple row : Each<HeapTuple>(catalog_rows(AttrDefaultRelationId, AttrDefaultIndexId,
                                                      Anum_pg_attrdef_adrelid, leaf))) {
        if (form_of<FormData_pg_attrdef>(row)->adnum == column) {
            return in_terms_of(table, leaf,
                               catalog_tree(AttrDefaultRelationId, row, Anum_pg_attrdef_adbin));
        }
    }
    return nullptr;
}

Node* by_partition(Oid table, const List* leaves, Var* column) {
    const char* name = get_attname(table, column->varattno, false);
    auto* choice = makeNode(CaseExpr);
    choice->casetype = column->vartype;
    choice->casecollid = column->varcollid;
    choice->defresult = as_expr(column);
    choice->location = -1;
    for (const Oid leaf : Each<Oid>(leaves)) {
        Expr* bounds = get_partition_qual_relid(leaf);
        auto* branch = makeNode(CaseWhen);
        branch->expr = as_expr(bounds != nullptr ? in_terms_of(table, leaf, as_node(bounds))
                                                 : makeBoolConst(true, false));
        branch->result = as_expr(generation_of(table, leaf, name));
        branch->location = -1;
        choice->args = branch->result != nullptr ? lappend(choice->args, branch) : choice->args;
    }
    return choice->args != NIL ? as_node(choice) : as_node(column);
}

Node* true_value(Oid table, const List* leaves, Var* column) {
    const char* name = get_attname(table, column->varattno, false);
    List* converting = NIL;
    List* generations = NIL;
    for (const Oid leaf : Each<Oid>(leaves)) {
        Node* generation = generation_of(table, leaf, name);
        generations = list_append_unique(generations, generation);
        if (generation != nullptr && !takes_rows_unconverted(leaf, table)) {
            converting = lappend_oid(converting, leaf);
        }
    }
    if (converting == NIL) {
        return as_node(column);
    }
    Node* value = list_length(generations) == 1 ? as_node(linitial(generations))
                                                : by_partition(table, converting, column);
    // The expression may have another collation than its column.
    return as_node(makeRelabelType(as_expr(value), column->vartype, column->vartypmod,
                                   column->varcollid, COERCE_IMPLICIT_CAST));
}

}  // namespace

Definition for_transition_table(const Definition& definition, Oid table) {
    const Definition stored = for_table(definition, table);
    if (get_rel_relkind(table) != RELKIND_PARTITIONED_TABLE) {
        return stored;
    }
    List* leaves = NIL;
    for (const Oid member : Each<Oid>(find_all_inheritors(table, NoLock, nullptr))) {
        leaves = get_rel_relkind(member) == RELKIND_RELATION ? lappend_oid(leaves, member) : leaves;
    }
    const auto values = new_array<Node*>(class_of(table).relnatts + 1);
    return stored.with_columns([&](Var* column) {
        Node*& value = values[column->varattno];
        value = value != nullptr ? value : true_value(table, leaves, column);
        return copy_tree(value);
    });
}

void invalidate_ancestors(Oid table) {
    for (const Oid ancestor : Each<Oid>(ancestors_of(table))) {
        CacheInvalidateRelcacheByRelid(ancestor);
    }
}

}  // namespace sketches::pg::rollup

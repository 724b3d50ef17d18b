#include "pg/rollup/support/column_uses.hpp"

#include "pg/rollup/support/catalog.hpp"

extern "C" {
#include <access/nbtree.h>
#include <utils/lsyscache.h>
#include <utils/typcache.h>
}

namespace sketches::pg::rollup {
namespace {

List* operands_of(Node* node) {
    switch (nodeTag(node)) {
    case T_OpExpr:
    case T_DistinctExpr:
        return reinterpret_cast<OpExpr*>(node)->args;
    case T_ScalarArrayOpExpr:
        return list_of(linitial(castNode(ScalarArrayOpExpr, node)->args));
    case T_NullTest:
        return list_of(castNode(NullTest, node)->arg);
    default:
        return NIL;
    }
}

// An array or a range goes by the type of its elements.
bool are_equals_the_same(Oid type, Oid collation) {
    if (const Oid element = get_base_element_type(type); OidIsValid(element)) {
        type = element;
    }
    if (const Oid range = getBaseType(type); type_is_range(range)) {
        type = get_range_subtype(range);
        collation = get_range_collation(range);
    }
    const TypeCacheEntry* entry = lookup_type_cache(type, TYPECACHE_BTREE_OPFAMILY);
    const Oid test = get_opfamily_proc(entry->btree_opf, entry->btree_opintype,
                                       entry->btree_opintype, BTEQUALIMAGE_PROC);
    return OidIsValid(test) && DatumGetBool(OidFunctionCall1Coll(
                                   test, collation, ObjectIdGetDatum(entry->btree_opintype)));
}

}  // namespace

List* column_uses_in(Node* expression) {
    List* uses = NIL;
    List* seen = NIL;
    const auto note = [&](Node* node, Index depth, Node* reader) {
        if (IsA(node, Var) && castNode(Var, node)->varlevelsup == depth &&
            !list_member_ptr(seen, node)) {
            seen = lappend(seen, node);
            uses = lappend(uses, new_copy(ColumnUse{castNode(Var, node), reader}));
        }
    };
    any_node_in_queries(expression, [&](Node* node, Index depth) {
        note(node, depth, nullptr);
        for (Node* operand : Each<Node*>(operands_of(node))) {
            note(without_relabeling(operand), depth, node);
        }
        return false;
    });
    return uses;
}

bool treats_equals_alike(const ColumnUse& use) {
    const Var* column = use.column;
    if (are_equals_the_same(column->vartype, column->varcollid)) {
        return true;
    }
    if (use.reader == nullptr || IsA(use.reader, NullTest)) {
        return use.reader != nullptr;
    }
    const Oid comparator = IsA(use.reader, ScalarArrayOpExpr)
                               ? castNode(ScalarArrayOpExpr, use.reader)->opno
                               : reinterpret_cast<OpExpr*>(use.reader)->opno;
    const Oid family = btree_family_of(column->vartype);
    return exprInputCollation(use.reader) == column->varcollid &&
           (op_in_opfamily(comparator, family) || op_in_opfamily(get_negator(comparator), family));
}

}  // namespace sketches::pg::rollup

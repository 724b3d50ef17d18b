#include "pg/rollup/analyze/joins.hpp"

#include "pg/rollup/analyze/expressions.hpp"
#include "pg/rollup/model/rollup.hpp"

extern "C" {
#include <access/stratnum.h>
#include <catalog/pg_inherits.h>
}

namespace sketches::pg::rollup {
namespace {

constexpr const char* join_on_reading = "Join the other table when you read the rollup.";

void check_table(const Join& join, Oid source) {
    if (join.table == nullptr || join.table->rtekind != RTE_RELATION) {
        refuse("a join to anything but a table", join_on_reading);
    }
    const Oid table = join.table->relid;
    if (get_rel_relkind(table) != RELKIND_RELATION ||
        find_inheritance_children(table, NoLock) != NIL ||
        get_rel_persistence(table) == RELPERSISTENCE_TEMP || join.table->tablesample != nullptr) {
        refuse(psprintf("a join to \"%s\", which is not one plain table", get_rel_name(table)),
               join_on_reading);
    }
    if (get_rel_relkind(source) == RELKIND_VIEW) {
        refuse("a join from another rollup", join_on_reading);
    }
}

// It must mean by equal what the unique index does.
bool is_equality_of_key(const OpExpr* test) {
    const Var* column = key_column_in(test);
    const Oid family = btree_family_of(column->vartype);
    const auto is_by_bytes = [](Oid collation) {
        return !OidIsValid(collation) || get_collation_isdeterministic(collation);
    };
    return get_op_opfamily_strategy(test->opno, family) == BTEqualStrategyNumber &&
           op_volatile(test->opno) == PROVOLATILE_IMMUTABLE && !type_is_rowtype(column->vartype) &&
           (test->inputcollid == column->varcollid ||
            (is_by_bytes(test->inputcollid) && is_by_bytes(column->varcollid)));
}

void check_condition(const Join& join) {
    List* key = NIL;
    bool are_equalities = join.other == nullptr;
    for (const OpExpr* test : Each<OpExpr*>(join.equalities)) {
        key = lappend_int(key, key_column_in(test)->varattno);
        are_equalities &= is_equality_of_key(test);
    }
    if (!are_equalities || !OidIsValid(unique_index_on(join.table->relid, key))) {
        refuse(
            psprintf("a join to \"%s\" on anything but equality with a unique key of it",
                     get_rel_name(join.table->relid)),
            "The key must be neither partial nor deferrable. Put other conditions in WHERE or in "
            "a FILTER.");
    }
}

}  // namespace

void check_joins(const Query* query) {
    for (const Join* join : Each<Join*>(joins_of(query))) {
        if (!catalog_has_latest_format()) {
            refuse("a join until the extension is updated", "Run ALTER EXTENSION sketches UPDATE.");
        }
        if (join->node->jointype != JOIN_INNER && join->node->jointype != JOIN_LEFT) {
            refuse("a RIGHT or FULL join", join_on_reading);
        }
        check_table(*join, first_entry_of(query)->relid);
        check_condition(*join);
    }
}

}  // namespace sketches::pg::rollup

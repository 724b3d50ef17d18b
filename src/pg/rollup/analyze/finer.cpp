#include "pg/rollup/analyze/finer.hpp"

#include "pg/rollup/analyze/expressions.hpp"
#include "pg/rollup/model/levels.hpp"
#include "pg/rollup/support/column_uses.hpp"

namespace sketches::pg::rollup {
namespace {

void check_reads_only_keys(void* expression, const Design& finer, Oid view) {
    for (Var* column : Each<Var*>(pull_var_clause(as_node(expression), 0))) {
        const int place = place_of_column(finer, column);
        if (place < 0 || place >= finer.definition.key_count()) {
            refuse(psprintf("%s in a key or a condition, since it is no key of \"%s\"",
                            expression_text(as_node(column), view), get_rel_name(view)),
                   "Its value changes as rows come in. Apply it when you read the rollup.");
        }
    }
    for (const ColumnUse* use : Each<ColumnUse*>(column_uses_in(as_node(expression)))) {
        if (use->column != expression && !treats_equals_alike(*use)) {
            refuse(psprintf("%s, which may tell apart equal values that share a group of \"%s\"",
                            expression_text(as_node(expression), view), get_rel_name(view)),
                   "Make the expression a key of the finer rollup too.");
        }
    }
}

void check_is_merge(Aggref* aggregate, const Design& finer, Oid view) {
    Node* input = aggregate->args != NIL
                      ? without_relabeling(linitial_node(TargetEntry, aggregate->args)->expr)
                      : nullptr;
    const int place =
        input != nullptr && IsA(input, Var) ? place_of_column(finer, castNode(Var, input)) : -1;
    if (place < finer.definition.key_count() ||
        !merges_results_of(aggregate, finer.definition.partial_at(place))) {
        refuse(psprintf("%s, which would depend on how rows were batched into \"%s\"",
                        expression_text(as_node(aggregate), view), get_rel_name(view)),
               "It can take the sum of a count or sum, the min of a min, the max of a max, and the "
               "union of a sketch. For an average, divide the sum of sums by the sum of counts.");
    }
    check_reads_only_keys(aggregate->aggfilter, finer, view);
}

}  // namespace

void check_use_of_finer(const Query* query) {
    const Rollup rollup = open_rollup(first_entry_of(query)->relid);
    require_latest_format(rollup, "a rollup on it");
    const Design finer = stored_design(rollup, definition_of(rollup));
    const Selection selection = selection_of(query);
    check_reads_only_keys(selection.filter, finer, rollup.view);
    for (SortGroupClause* clause : Each<SortGroupClause*>(query->groupClause)) {
        check_reads_only_keys(get_sortgroupclause_expr(clause, selection.targets), finer,
                              rollup.view);
    }
    any_node(as_node(selection.targets), [&](Node* node) {
        if (IsA(node, Aggref)) {
            check_is_merge(castNode(Aggref, node), finer, rollup.view);
        }
        return false;
    });
}

}  // namespace sketches::pg::rollup

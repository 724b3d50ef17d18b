#include "pg/rollup/model/levels.hpp"

#include <algorithm>

#include "pg/rollup/model/marks.hpp"

extern "C" {
#include <optimizer/clauses.h>
#include <utils/fmgroids.h>
}

namespace sketches::pg::rollup {
namespace {

Var* column_at(const Model& model, int place) {
    return stored_column(model.definition, model.layout, place);
}

// What is unknown in one of a group's hours is unknown in its day.
class Unknowns {
  public:
    Unknowns(const Model& finer, const Design& design)
        : design_(design), marks_(as_node(column_at(finer, finer.definition.marks_place()))) {}

    // True of a part in which an expression reads an unknown column. Null if it reads no column.
    [[nodiscard]] Node* test_for(Node* expression) const {
        List* tests = NIL;
        any_node(expression, [&](Node* node) {
            if (IsA(node, Var)) {
                const int place = place_of_column(design_, castNode(Var, node));
                tests = list_append_unique(tests, test_of_mark(marks_, mark::unknown(place)));
            }
            return false;
        });
        return disjunction_of(tests);
    }

    // If it is unknown whether a part passes the WHERE clause, so is all that it would add.
    [[nodiscard]] Node* inherited_marks(const Definition& definition) const {
        Node* none = marks_constant(definition, no_marks(definition));
        Node* inherited = none;
        List* tests = NIL;
        for (int place = 0; place < definition.rows_place(); ++place) {
            Node* filter = place >= definition.key_count() ? definition.filter : nullptr;
            if (Node* test = test_for(as_node(list_of(definition.expression_at(place), filter)))) {
                Node* own = marks_constant(definition,
                                           with_mark(definition, null_value, mark::unknown(place)));
                inherited =
                    function_call(F_BITOR, BITOID, list_of(inherited, case_when(test, own, none)));
                tests = lappend(tests, test);
            }
        }
        return tests != NIL ? case_when(disjunction_of(tests), inherited, null_like(none))
                            : nullptr;
    }

  private:
    const Design& design_;
    Node* marks_;
};

}  // namespace

int place_of_column(const Design& finer, const Var* column) {
    if (column->varattno <= 0 || column->varattno > list_length(finer.columns)) {
        return -1;
    }
    return finer.definition.place_shown_by(
        as_node(list_nth_node(TargetEntry, finer.columns, column->varattno - 1)->expr));
}

Definition on_finer_parts(const Definition& definition, const Model& finer) {
    const Design design = stored_design(finer.rollup, finer.definition);
    Definition counting = definition.with_columns([&](const Var* column) {
        const int place = place_of_column(design, column);
        if (place < 0 || finer.layout.types[place] != column->vartype) {
            ereport(
                ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("it reads a column that rollup \"%s\" does not store", finer.rollup.name));
        }
        return as_node(column_at(finer, place));
    });
    counting.source = finer.rollup.parts;
    counting.weight = as_node(column_at(finer, finer.definition.rows_place()));
    const Unknowns unknowns(finer, design);
    counting.marks = unknowns.inherited_marks(definition);
    if (Node* test = unknowns.test_for(definition.filter)) {
        counting.filter = disjunction_of(list_of(counting.filter, test));
    }
    // An unknown key is NULL, of which coalesce() and its like would make a value.
    for (int key = 0; key < definition.key_count(); ++key) {
        Node* value = counting.key_at(key);
        Node* test = unknowns.test_for(definition.key_at(key));
        if (test != nullptr && contain_nonstrict_functions(value)) {
            list_nth_node(TargetEntry, counting.keys, key)->expr =
                as_expr(case_when(test, null_like(value), value));
        }
    }
    return counting;
}

Definition on_finer_delta(const Model& model) {
    const auto columns = model.finer->layout.columns;
    return model.counting.with_columns([&](const Var* stored) {
        Var* column = copy_tree(stored);
        column->varattno = column->varattnosyn = static_cast<AttrNumber>(
            std::ranges::find(columns, stored->varattno) - columns.begin() + 1);
        return as_node(column);
    });
}

// NOLINTNEXTLINE(misc-no-recursion): levels nest
AttrNumber plain_column_of_key(const Rollup& rollup, const Definition& definition, int key) {
    Node* expression = definition.key_at(key);
    if (!IsA(expression, Var) || !rollup.is_coarser()) {
        return IsA(expression, Var) ? castNode(Var, expression)->varattno : InvalidAttrNumber;
    }
    check_stack_depth();
    const Rollup finer = open_rollup(rollup.source);
    const Design design = stored_design(finer, definition_of(finer));
    const int place = place_of_column(design, castNode(Var, expression));
    return place >= 0 && place < design.definition.key_count()
               ? plain_column_of_key(finer, design.definition, place)
               : InvalidAttrNumber;
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/maintain/widen.hpp"

#include <algorithm>
#include <numeric>
#include <string_view>

#include "pg/rollup/analyze/aggregates.hpp"
#include "pg/rollup/analyze/expressions.hpp"
#include "pg/rollup/analyze/query.hpp"
#include "pg/rollup/maintain/redefine.hpp"
#include "pg/rollup/schema/triggers.hpp"
#include "pg/rollup/schema/views.hpp"
#include "pg/rollup/support/living.hpp"

extern "C" {
#include <catalog/pg_inherits.h>
#include <catalog/pg_rewrite.h>
#include <parser/parse_type.h>
#include <rewrite/rewriteSupport.h>
#include <storage/lmgr.h>
}

namespace sketches::pg::rollup {
namespace {

// A rollup between the two halves of a statement.
struct Loosened {
    Loosened(const AlterTableStmt* by, const Rollup* rollup)
        : statement(by),
          model(model_of(open_rollup(rollup->view))),
          design(stored_design(model.rollup, model.definition)),
          selection(selection_of(query_of_view(rollup->query))) {
        maintaining(model.rollup, [this] { query = view_text(model.rollup.query); });
    }

    const AlterTableStmt* statement;
    Model model;
    Design design;
    Selection selection;
    const char* query = nullptr;
    MemoryContext memory = CurrentMemoryContext;
};

// Whether every value stays what it is, for a comparison, a cast to text and a sketch.
bool is_wider(const Var* column, Oid type, int32 modifier) {
    constexpr std::array<Oid, 3> integers{INT2OID, INT4OID, INT8OID};
    if (const auto* narrow = std::ranges::find(integers, column->vartype);
        narrow != integers.end()) {
        return std::find(narrow, integers.end(), type) != integers.end();
    }
    if (type != column->vartype) {
        return column->vartype == VARCHAROID && type == TEXTOID;
    }
    constexpr std::array<Oid, 7> limited{VARCHAROID, VARBITOID,    NUMERICOID,    TIMEOID,
                                         TIMETZOID,  TIMESTAMPOID, TIMESTAMPTZOID};
    constexpr int32 scale_bits = 0xffff;
    const bool is_looser =
        modifier < 0 ||
        (column->vartypmod >= 0 && modifier >= column->vartypmod &&
         (type != NUMERICOID || ((modifier ^ column->vartypmod) & scale_bits) == 0));
    return modifier == column->vartypmod || (is_looser && std::ranges::count(limited, type) > 0);
}

// Migration tools spell out the USING that is implied.
bool only_casts(Node* conversion, const char* column, const TypeName* type) {
    if (conversion != nullptr && IsA(conversion, TypeCast) &&
        equal(castNode(TypeCast, conversion)->typeName, type)) {
        conversion = castNode(TypeCast, conversion)->arg;
    }
    return conversion == nullptr ||
           (IsA(conversion, ColumnRef) &&
            equal(castNode(ColumnRef, conversion)->fields, list_of(makeString(pstrdup(column)))));
}

void check_widens(const Rollup& rollup, const AlterTableCmd* command, const Var* column) {
    auto* change = castNode(ColumnDef, command->def);
    Oid type = InvalidOid;
    int32 modifier = 0;
    typenameTypeIdAndMod(nullptr, change->typeName, &type, &modifier);
    if (!is_wider(column, type, modifier) ||
        !only_casts(change->raw_default, command->name, change->typeName) ||
        GetColumnDefCollation(nullptr, change, type) != column->varcollid) {
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("column \"%s\" can only be widened, since rollup \"%s\" reads it",
                       command->name, rollup.name),
                errdetail("Its values and its collation must stay as they are."),
                errhint("Add a new column, and call rollup_define."));
    }
    require_latest_format(rollup, "widening a column");
}

// The columns that a statement retypes and a rollup reads.
Bitmapset* widened_columns(const Rollup& rollup, const AlterTableStmt* statement) {
    Bitmapset* widened = nullptr;
    const List* read = definition_of(rollup).columns_read();
    for (const AlterTableCmd* command : Each<AlterTableCmd*>(statement->cmds)) {
        for (const Var* column : Each<Var*>(command->subtype == AT_AlterColumnType ? read : NIL)) {
            if (column->varattno == get_attnum(rollup.source, command->name)) {
                check_widens(rollup, command, column);
                widened = bms_add_member(widened, column->varattno);
            }
        }
    }
    return widened;
}

void loosen(const Rollup& rollup, const Bitmapset* columns) {
    drop_trigger_on_columns(rollup);
    for (const char* rule : {ViewSelectRuleName, definition_rule}) {
        delete_dependencies_of(RewriteRelationId, get_rewrite_oid(rollup.query, rule, false),
                               [&](const FormData_pg_depend& link) {
                                   return link.refclassid == RelationRelationId &&
                                          link.refobjid == rollup.source &&
                                          bms_is_member(link.refobjsubid, columns);
                               });
    }
    CommandCounterIncrement();
}

// A function and the types of its arguments, or NIL for any other node, and for a cast or an
// operator whose results do not depend on an integer's width.
List* signature_of(Node* node) {
    Oid function = InvalidOid;
    const List* arguments = NIL;
    if (const auto* call = reinterpret_cast<FuncExpr*>(node); IsA(node, FuncExpr)) {
        const bool is_cast =
            call->funcformat == COERCE_EXPLICIT_CAST || call->funcformat == COERCE_IMPLICIT_CAST;
        function = is_cast && is_built_in(call->funcid) ? InvalidOid : call->funcid;
        arguments = call->args;
    } else if (const auto* operation = reinterpret_cast<OpExpr*>(node); IsA(node, OpExpr)) {
        constexpr std::string_view harmless = " = <> < <= > >= + - * / % & | ";
        function = get_opcode(operation->opno);
        if (is_built_in(function) && harmless.find(psprintf(" %s ", get_opname(operation->opno))) !=
                                         std::string_view::npos) {
            function = InvalidOid;
        }
        arguments = operation->args;
    }
    List* signature = OidIsValid(function) ? lappend_oid(NIL, function) : NIL;
    for (const Node* argument : Each<Node*>(signature != NIL ? arguments : NIL)) {
        const Oid type = exprType(argument);
        signature = lappend_oid(signature, type == VARCHAROID ? TEXTOID : type);
    }
    return signature;
}

// Such as hll_hash_any and to_hex, which give other results for a wider integer.
void check_same_calls(const Selection& before, const Selection& after, Oid source) {
    List* known = NIL;
    any_node(as_node(list_of(before.targets, before.filter)), [&](Node* node) {
        known = lappend(known, signature_of(node));
        return false;
    });
    any_node(as_node(list_of(after.targets, after.filter)), [&](Node* node) {
        if (List* signature = signature_of(node);
            signature != NIL && !list_member(known, signature)) {
            ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                    errmsg("%s could give other results for the wider type",
                           expression_text(node, source)),
                    errhint("Add a new column, and call rollup_define."));
        }
        return false;
    });
}

// The two queries read alike, so their keys and aggregates come in the same order.
Comparison matched_by_order(const Design& before, const Design& after) {
    Comparison comparison{};
    comparison.columns = new_array<int>(list_length(after.columns));
    std::iota(comparison.columns.begin(), comparison.columns.end(), 0);
    comparison.places = new_array<int>(after.definition.rows_place());
    std::iota(comparison.places.begin(), comparison.places.end(), 0);
    const List* from = before.definition.places_in(as_node(before.columns));
    const List* to = after.definition.places_in(as_node(after.columns));
    if (list_length(from) != list_length(to) ||
        before.definition.key_count() != after.definition.key_count()) {
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("it would store other values for the wider type"));
    }
    for (int n = 0; n < list_length(to); ++n) {
        comparison.places[list_nth_int(to, n)] = list_nth_int(from, n);
    }
    return comparison;
}

void widen(const Loosened& loosened) {
    const Rollup& rollup = loosened.model.rollup;
    Query* query = nullptr;
    Design design{};
    Comparison comparison{};
    maintaining(rollup, [&] {
        pin_syntax_of_constants();
        query = parse_query(loosened.query);
        check_query(query);
        design = design_of_checked(query, rollup.format);
        check_same_calls(loosened.selection, selection_of(query), rollup.source);
        check_part_fits_page(design.definition);
        comparison = matched_by_order(loosened.design, design);
    });
    for (int n = 0; n < list_length(design.columns); ++n) {
        list_nth_node(TargetEntry, query->targetList, n)->resname =
            list_nth_node(TargetEntry, design.columns, n)->resname =
                list_nth_node(TargetEntry, loosened.design.columns, n)->resname;
    }
    // The table's owner may not be the rollup's.
    as_role(owns(rollup.view) ? GetUserId() : rollup.owner, [&] {
        Redefinition(loosened.model, loosened.design, query, design, comparison,
                     rollup.follows_changes)
            .widen(find_all_inheritors(rollup.source, NoLock, nullptr));
    });
}

}  // namespace

bool retypes(const AlterTableStmt* statement) {
    return std::ranges::count(Each<AlterTableCmd*>(statement->cmds), AT_AlterColumnType,
                              &AlterTableCmd::subtype) > 0;
}

void before_retyping(const AlterTableStmt* statement, Oid table) {
    for (const Rollup* rollup : Each<Rollup*>(rollups_on(table))) {
        if (const Bitmapset* columns = widened_columns(*rollup, statement)) {
            LockRelationOid(rollup->view, redefinition_lock);
            naming(*rollup, [&] {
                check_triggers(*rollup);
                Living<Loosened>::make(
                    AllocSetContextCreate(CurTransactionContext, "rollup widening",
                                          ALLOCSET_DEFAULT_SIZES),
                    statement, rollup);
            });
            loosen(*rollup, columns);
        }
    }
}

void after_retyping(const AlterTableStmt* statement) {
    const auto is_its = [statement](const Loosened* each) { return each->statement == statement; };
    while (const Loosened* loosened = Living<Loosened>::find(is_its)) {
        widen(*loosened);
        MemoryContextDelete(loosened->memory);
    }
}

}  // namespace sketches::pg::rollup

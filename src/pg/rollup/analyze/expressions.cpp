#include "pg/rollup/analyze/expressions.hpp"

#include <algorithm>
#include <string_view>

extern "C" {
#include <catalog/pg_attribute.h>
#include <catalog/pg_namespace.h>
#include <catalog/pg_operator.h>
#include <utils/fmgroids.h>
#include <utils/ruleutils.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

// The catalog says only that a function is stable, and not on what it depends. These are the casts,
// comparisons, arithmetic and fields of timestamptz, less its input and output.
bool depends_only_on_time_zone(Oid function) {
    static constexpr auto families = std::to_array<std::string_view>(
        {"date", "time", "extract", "interval_pl_", "make_timestamptz", "overlaps"});
    const std::string_view name = get_func_name(function);
    Oid* arguments = nullptr;
    int count = 0;
    const Oid result = get_func_signature(function, &arguments, &count);
    const auto mentions = [&](Oid type) {
        return result == type || std::count(arguments, arguments + count, type) > 0;
    };
    return is_built_in(function) && func_volatile(function) == PROVOLATILE_STABLE &&
           mentions(TIMESTAMPTZOID) && !mentions(CSTRINGOID) &&
           std::any_of(families.begin(), families.end(),
                       [&](std::string_view family) { return name.starts_with(family); });
}

// Only the prefix TM makes to_char read the locale.
bool formats_time_without_locale(Node* node) {
    if (!IsA(node, FuncExpr)) {
        return false;
    }
    const auto* call = castNode(FuncExpr, node);
    if (call->funcid != F_TO_CHAR_TIMESTAMPTZ_TEXT && call->funcid != F_TO_CHAR_TIMESTAMP_TEXT) {
        return false;
    }
    const auto* format = static_cast<Const*>(lsecond(call->args));
    if (!IsA(format, Const) || format->constisnull) {
        return false;
    }
    const char* pattern = TextDatumGetCString(format->constvalue);
    return strstr(pattern, "TM") == nullptr && strstr(pattern, "tm") == nullptr;
}

template <bool (*Test)(Oid)>
bool calls_any(Node* node) {
    return check_functions_in_node(
        node, [](Oid function, void* /*context*/) { return Test(function); }, nullptr);
}

bool is_any_function(Oid /*function*/) {
    return true;
}

bool is_mutable(Oid function) {
    return func_volatile(function) != PROVOLATILE_IMMUTABLE;
}

bool is_unsteady(Oid function) {
    return is_mutable(function) && !depends_only_on_time_zone(function);
}

bool is_unfit_for_readers(Oid function) {
    return is_mutable(function) || !(is_built_in(function) || is_ours(function));
}

// Such as CURRENT_DATE.
bool is_mutable_without_function(Node* node) {
    return !calls_any<is_any_function>(node) && contain_mutable_functions(node) &&
           !any_child(node, contain_mutable_functions);
}

// These print values by the session's settings, although PostgreSQL takes them for immutable.
bool prints_as_xml(const Node* node) {
    const auto* xml = reinterpret_cast<const XmlExpr*>(node);
    return IsA(node, XmlExpr) && (xml->op == IS_XMLELEMENT || xml->op == IS_XMLFOREST);
}

// The operators of a form whose SQL cannot name the schema of each.
List* implied_operators(Node* node) {
    List* operators = NIL;
    if (IsA(node, DistinctExpr) || IsA(node, NullIfExpr)) {
        operators = lappend_oid(operators, reinterpret_cast<OpExpr*>(node)->opno);
    } else if (IsA(node, RowCompareExpr)) {
        operators = castNode(RowCompareExpr, node)->opnos;
    } else if (IsA(node, CaseExpr) && castNode(CaseExpr, node)->arg != nullptr) {
        for (const CaseWhen* branch : Each<CaseWhen*>(castNode(CaseExpr, node)->args)) {
            Node* test = strip_implicit_coercions(as_node(branch->expr));
            if (IsA(test, OpExpr)) {
                operators = lappend_oid(operators, castNode(OpExpr, test)->opno);
            }
        }
    }
    return operators;
}

// A restore has only pg_catalog on its search path. It would fail on such a form, or find another
// operator: that of text for a citext.
void check_survives_dump(Node* node, Oid source) {
    for (const Oid implied : Each<Oid>(implied_operators(node))) {
        if (catalog_column(OperatorRelationId, implied, Anum_pg_operator_oprnamespace) !=
            PG_CATALOG_NAMESPACE) {
            refuse(psprintf("%s, whose operator a dump would lose", expression_text(node, source)),
                   "Write out each comparison, as in CASE WHEN a = b THEN NULL ELSE a END.");
        }
    }
}

// A transition table has no system columns, and leaves virtual ones null. A whole row would change
// its meaning with each ALTER TABLE.
void check_column(Var* column, Oid source) {
    if (column->varattno <= 0) {
        refuse(psprintf("the %s %s", column->varattno == 0 ? "whole row" : "system column",
                        expression_text(as_node(column), source)));
    }
    const char generated = get_attgenerated(source, column->varattno);
    if (generated != '\0' && generated != ATTRIBUTE_GENERATED_STORED) {
        refuse(psprintf("the virtual column %s", expression_text(as_node(column), source)),
               "Write out its expression.");
    }
}

}  // namespace

void refuse(const char* part, const char* hint) {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED), errmsg("a rollup cannot use %s", part),
            hint != nullptr ? errhint("%s", hint) : 0);
}

const char* expression_text(Node* expression, Oid source) {
    return deparse_expression(expression, deparse_context_for(get_rel_name(source), source), false,
                              false);
}

void check_row_expression(Node* expression, Oid source) {
    if (expression == nullptr) {
        return;
    }
    check_stack_depth();
    any_child(expression, [source](Node* child) {
        check_row_expression(child, source);
        return false;
    });
    check_survives_dump(expression, source);
    if (IsA(expression, Var)) {
        check_column(castNode(Var, expression), source);
    } else if ((calls_any<is_unsteady>(expression) && !formats_time_without_locale(expression)) ||
               is_mutable_without_function(expression) || prints_as_xml(expression)) {
        refuse(psprintf("%s, which is not immutable", expression_text(expression, source)),
               "An expression may depend only on the row and on TimeZone.");
    }
}

void check_group_expression(Node* node, Oid source) {
    // These only hold expressions, and PostgreSQL 15's walkers reject a WHEN without its CASE.
    if (IsA(node, List) || IsA(node, CaseWhen)) {
        return;
    }
    check_survives_dump(node, source);
    if (IsA(node, Var)) {
        refuse(psprintf("the column %s outside GROUP BY and the aggregates",
                        expression_text(node, source)));
    }
    if (IsA(node, GroupingFunc) || IsA(node, CoerceToDomain) ||
        calls_any<is_unfit_for_readers>(node) || is_mutable_without_function(node)) {
        refuse(psprintf("%s outside GROUP BY and the aggregates", expression_text(node, source)),
               "Compute it when you read the rollup.");
    }
}

}  // namespace sketches::pg::rollup

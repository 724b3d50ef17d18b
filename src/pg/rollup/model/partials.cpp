#include "pg/rollup/model/partials.hpp"

#include <algorithm>
#include <string_view>

extern "C" {
#include <catalog/namespace.h>
#include <catalog/pg_aggregate.h>
#include <catalog/pg_operator.h>
#include <funcapi.h>
#include <parser/parse_coerce.h>
#include <parser/parse_func.h>
#include <utils/fmgroids.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

// T_intersection for T_intersection_agg, and T's || for any other aggregate that builds a T. One
// such as approx_majority may return a sketch without having built it.
Oid sketch_merge(const Aggref* aggregate, std::string_view name) {
    const Oid type = aggregate->aggtype;
    if (get_func_rettype(aggregate->aggfnoid) != type || name.starts_with("cuckoo_")) {
        return InvalidOid;
    }
    if (name.ends_with("_intersection_agg")) {
        return find_our_function(pnstrdup(name.data(), name.rfind('_')), {type, type});
    }
    const Oid function = GetSysCacheOid4(
        OPERNAMENSP, Anum_pg_operator_oprcode, CStringGetDatum("||"), ObjectIdGetDatum(type),
        ObjectIdGetDatum(type), ObjectIdGetDatum(get_func_namespace(aggregate->aggfnoid)));
    return is_ours(function) ? function : InvalidOid;
}

List* built_in_name(const char* name) {
    return list_of(makeString(pstrdup("pg_catalog")), makeString(pstrdup(name)));
}

Oid addition_of(Oid type) {
    return get_opcode(OpernameGetOprid(built_in_name("+"), type, type));
}

Node* cast_to(Oid type, Node* value) {
    return coerce_to_target_type(nullptr, value, exprType(value), type, -1, COERCION_EXPLICIT,
                                 COERCE_EXPLICIT_CAST, -1);
}

Node* keep(Aggref* aggregate, Oid merge, List*& partials) {
    char* column = psprintf("partial_%d", list_length(partials) + 1);
    partials = lappend(partials, new_copy(Partial{aggregate, merge, column}));
    return as_node(aggregate);
}

// The same steps as avg's own final functions take, so that exact types give the same digits.
Node* split_average(const Aggref* average, List*& partials) {
    Node* value = as_node(linitial_node(TargetEntry, average->args)->expr);
    const Oid type =
        average->aggtype == NUMERICOID ? getBaseType(exprType(value)) : average->aggtype;
    const Oid sum_function = LookupFuncName(built_in_name("sum"), 1, &type, false);
    Aggref* sum =
        aggregate_call(sum_function, get_func_rettype(sum_function), list_of(cast_to(type, value)));
    Aggref* count = aggregate_call(F_COUNT_ANY, INT8OID, list_of(value));
    sum->aggfilter = count->aggfilter = average->aggfilter;

    const Oid divisor_type = average->aggtype == NUMERICOID ? NUMERICOID : FLOAT8OID;
    Node* dividend = cast_to(average->aggtype, keep(sum, addition_of(sum->aggtype), partials));
    Node* divisor = cast_to(divisor_type, keep(count, F_INT8PL, partials));
    const Oid division =
        get_opcode(OpernameGetOprid(built_in_name("/"), average->aggtype, divisor_type));
    return function_call(division, average->aggtype, list_of(dividend, divisor));
}

Node* split_built_in(Aggref* aggregate, std::string_view name, List*& partials) {
    if (name == "count") {
        auto* count = makeNode(CoalesceExpr);
        count->coalescetype = INT8OID;
        count->args = list_of(keep(aggregate, F_INT8PL, partials), bigint_constant(0));
        count->location = -1;
        return as_node(count);
    }
    if (name == "sum") {
        return keep(aggregate, addition_of(aggregate->aggtype), partials);
    }
    if (name == "avg") {
        return split_average(aggregate, partials);
    }
    if (name == "min" || name == "max" || name == "bool_and" || name == "bool_or" ||
        name == "every") {
        const Oid combine = GetSysCacheOid1(AGGFNOID, Anum_pg_aggregate_aggcombinefn,
                                            ObjectIdGetDatum(aggregate->aggfnoid));
        return keep(aggregate, combine, partials);
    }
    return nullptr;
}

}  // namespace

Node* split_aggregate(Aggref* aggregate, List*& partials) {
    if (aggregate->aggkind != AGGKIND_NORMAL) {
        return nullptr;
    }
    const char* name = get_func_name(aggregate->aggfnoid);
    if (is_built_in(aggregate->aggfnoid)) {
        return split_built_in(aggregate, name, partials);
    }
    const Oid merge = is_ours(aggregate->aggfnoid) ? sketch_merge(aggregate, name) : InvalidOid;
    return OidIsValid(merge) ? keep(aggregate, merge, partials) : nullptr;
}

const char* argument_name(const Aggref* aggregate, int n) {
    Oid* types = nullptr;
    char** names = nullptr;
    char* modes = nullptr;
    const int count =
        get_func_arg_info(SearchSysCacheCopy1(PROCOID, ObjectIdGetDatum(aggregate->aggfnoid)),
                          &types, &names, &modes);
    return names != nullptr && n < count ? names[n] : "";
}

bool is_weight(const Aggref* aggregate, int n) {
    const std::string_view name = argument_name(aggregate, n);
    return name == "weight" || name == "count";
}

// What grows by a bounded step for each row would need billions of rows in a group to overflow.
bool may_not_merge(const Partial& partial) {
    const Oid function = partial.aggregate->aggfnoid;
    const std::string_view name = get_func_name(function);
    if (is_built_in(function)) {
        return name == "sum" && function != F_SUM_INT2 && function != F_SUM_INT4 &&
               function != F_SUM_INT8;
    }
    return !name.ends_with("_add_agg") || name.starts_with("quotient_") ||
           name.starts_with("counting_bloom_") || is_weight(partial.aggregate, 1);
}

}  // namespace sketches::pg::rollup

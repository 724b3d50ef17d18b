// PostgreSQL's lists and trees, from C++.
//
// Rollups are made almost wholly of calls to PostgreSQL. So each of their entry points enters
// in_postgres() once, and all the code below it raises errors with ereport, allocates with palloc
// and holds no object with a destructor.
#pragma once

#include <span>
#include <type_traits>
#include <utility>

#include "pg/rollup/support/versions.hpp"

extern "C" {
#include <nodes/makefuncs.h>
#include <utils/datum.h>
}

namespace sketches::pg::rollup {

// for (T item : Each<T>(list)), where T is a pointer, Oid or int. The list must not change
// meanwhile.
template <class T>
class Each {
  public:
    struct Iterator {
        using value_type = T;
        using difference_type = std::ptrdiff_t;

        const ListCell* cell;

        T operator*() const {
            if constexpr (std::is_pointer_v<T>) {
                return static_cast<T>(cell->ptr_value);
            } else if constexpr (std::is_same_v<T, int>) {
                return cell->int_value;
            } else {
                return cell->oid_value;
            }
        }
        Iterator& operator++() {
            ++cell;
            return *this;
        }
        Iterator operator++(int) { return {cell++}; }
        bool operator==(const Iterator&) const = default;
    };

    explicit Each(const List* list) : list_(list) {}

    [[nodiscard]] Iterator begin() const { return {list_head(list_)}; }
    [[nodiscard]] Iterator end() const { return {list_head(list_) + list_length(list_)}; }

  private:
    const List* list_;
};

// Zeroed, in the current memory context.
template <class T>
std::span<T> new_array(size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
    return {static_cast<T*>(palloc0(count * sizeof(T))), count};
}

// Runs a body in a memory context, and returns its result.
template <class Body>
auto in_memory(MemoryContext memory, Body body) {
    MemoryContext caller_context = MemoryContextSwitchTo(memory);
    if constexpr (std::is_void_v<decltype(body())>) {
        body();
        MemoryContextSwitchTo(caller_context);
    } else {
        auto result = body();
        MemoryContextSwitchTo(caller_context);
        return result;
    }
}

template <class T>
T* new_copy(const T& value) {
    return new (palloc(sizeof(T))) T(value);
}

inline Node* as_node(void* node) {
    return static_cast<Node*>(node);
}

inline Expr* as_expr(void* node) {
    return static_cast<Expr*>(node);
}

template <class T>
T* copy_tree(const T* tree) {
    return static_cast<T*>(copyObjectImpl(tree));
}

template <class... Nodes>
List* list_of(Nodes*... nodes) {
    List* list = NIL;
    ((list = lappend(list, nodes)), ...);
    return list;
}

// Calls test(child) until it is true of one.
template <class Test>
bool any_child(Node* node, Test test) {
    return expression_tree_walker(node, as_callback(+[](Node* child, void* context) -> bool {
                                      return child != nullptr &&
                                             (*static_cast<Test*>(context))(child);
                                  }),
                                  &test);
}

// Calls test(node) for a tree's nodes, parents first, until it is true of one.
template <class Test>
bool any_node(Node* node, Test test) {
    return node != nullptr &&
           (test(node) || any_child(node, [&](Node* child) { return any_node(child, test); }));
}

// The same within queries too, the entries of their range tables included. It calls test(node,
// depth), where depth is the number of queries around the node.
template <class Test>
bool any_node_in_queries(Node* node, Test test, Index depth = 0) {
    if (node == nullptr) {
        return false;
    }
    if (const bool holds = test(node, depth); holds || IsA(node, RangeTblEntry)) {
        return holds;
    }
    using Within = std::pair<Test&, Index>;
    Within within{test, IsA(node, Query) ? depth + 1 : depth};
    const auto walker = as_callback(+[](Node* child, void* context) -> bool {
        const auto& outer = *static_cast<Within*>(context);
        return any_node_in_queries(child, outer.first, outer.second);
    });
    return IsA(node, Query)
               ? query_tree_walker(castNode(Query, node), walker, &within, QTW_EXAMINE_RTES_BEFORE)
               : expression_tree_walker(node, walker, &within);
}

// NOLINTBEGIN(misc-no-recursion): a replacement may itself be rewritten
// A copy of a tree, with replace(node) in place of each node for which that is not null.
template <class Replace>
Node* rewritten(Node* node, Replace replace) {
    if (node == nullptr) {
        return nullptr;
    }
    if (Node* replacement = replace(node)) {
        return replacement;
    }
    return expression_tree_mutator(node, as_callback(+[](Node* child, void* context) {
                                       return rewritten(child, *static_cast<Replace*>(context));
                                   }),
                                   &replace);
}

// A copy of a tree, with replace(column) in place of each Var.
template <class Replace>
Node* with_vars_replaced(void* tree, Replace replace) {
    return rewritten(as_node(tree), [&](Node* node) -> Node* {
        return IsA(node, Var) ? replace(castNode(Var, node)) : nullptr;
    });
}
// NOLINTEND(misc-no-recursion)

inline constexpr NullableDatum null_value{0, true};

inline NullableDatum column_of_slot(TupleTableSlot* slot, int column) {
    NullableDatum value{};
    value.value = slot_getattr(slot, column, &value.isnull);
    return value;
}

inline NullableDatum copy_of_column(TupleTableSlot* slot, AttrNumber column) {
    NullableDatum value = column_of_slot(slot, column);
    if (!value.isnull) {
        const auto* attribute = TupleDescAttr(slot->tts_tupleDescriptor, column - 1);
        value.value = datumCopy(value.value, attribute->attbyval, attribute->attlen);
    }
    return value;
}

inline Node* oid_constant(Oid type, Oid value) {
    return as_node(
        makeConst(type, -1, InvalidOid, sizeof(Oid), ObjectIdGetDatum(value), false, true));
}

// Null unless the node is a constant of that type, and not NULL.
inline const Const* as_constant(const void* node, Oid type) {
    const auto* constant = static_cast<const Const*>(node);
    return IsA(node, Const) && constant->consttype == type && !constant->constisnull ? constant
                                                                                     : nullptr;
}

inline Node* integer_constant(int32 value) {
    return as_node(
        makeConst(INT4OID, -1, InvalidOid, sizeof(int32), Int32GetDatum(value), false, true));
}

inline Node* bigint_constant(int64 value) {
    return as_node(
        makeConst(INT8OID, -1, InvalidOid, sizeof(int64), Int64GetDatum(value), false, true));
}

// COALESCE(count, 0)
inline Node* or_zero(Node* count) {
    auto* choice = makeNode(CoalesceExpr);
    choice->coalescetype = INT8OID;
    choice->args = list_of(count, bigint_constant(0));
    choice->location = -1;
    return as_node(choice);
}

inline Node* text_constant(const char* value) {
    return as_node(makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1, CStringGetTextDatum(value),
                             false, false));
}

inline Node* function_call(Oid function, Oid result_type, List* arguments) {
    return as_node(makeFuncExpr(function, result_type, arguments, InvalidOid, InvalidOid,
                                COERCE_EXPLICIT_CALL));
}

inline Node* oid_array_constant(const List* oids) {
    const auto elements = new_array<Datum>(list_length(oids));
    for (int n = 0; n < list_length(oids); ++n) {
        elements[n] = ObjectIdGetDatum(list_nth_oid(oids, n));
    }
    const ArrayType* array = construct_array(elements.data(), list_length(oids), OIDOID,
                                             sizeof(Oid), true, TYPALIGN_INT);
    return as_node(
        makeConst(OIDARRAYOID, -1, InvalidOid, -1, PointerGetDatum(array), false, false));
}

// NIL unless the node is such a constant.
inline List* oids_in_constant(const void* node) {
    Datum* elements = nullptr;
    int count = 0;
    if (const Const* array = as_constant(node, OIDARRAYOID)) {
        deconstruct_array(DatumGetArrayTypeP(array->constvalue), OIDOID, sizeof(Oid), true,
                          TYPALIGN_INT, &elements, nullptr, &count);
    }
    List* oids = NIL;
    for (const Datum element : std::span(elements, count)) {
        oids = lappend_oid(oids, DatumGetObjectId(element));
    }
    return oids;
}

// ROW(...), as the parser makes it.
inline Node* row_of(List* fields) {
    auto* row = makeNode(RowExpr);
    row->args = fields;
    for (int n = 1; n <= list_length(fields); ++n) {
        row->colnames = lappend(row->colnames, makeString(psprintf("f%d", n)));
    }
    row->row_typeid = RECORDOID;
    row->row_format = COERCE_EXPLICIT_CALL;
    row->location = -1;
    return as_node(row);
}

// The OR of some tests, or null if there are none.
inline Node* disjunction_of(List* tests) {
    if (list_length(tests) > 1) {
        return as_node(make_orclause(tests));
    }
    return tests != NIL ? as_node(linitial(tests)) : nullptr;
}

inline Node* without_relabeling(void* node) {
    return as_node(IsA(node, RelabelType) ? castNode(RelabelType, node)->arg : node);
}

inline Node* null_like(const Node* value) {
    return as_node(makeNullConst(exprType(value), exprTypmod(value), exprCollation(value)));
}

inline Node* null_test(Node* value, NullTestType type) {
    auto* test = makeNode(NullTest);
    test->arg = as_expr(value);
    test->nulltesttype = type;
    test->location = -1;
    return as_node(test);
}

// Of an operator that returns boolean.
inline Node* comparison(Oid comparator, Node* left, Node* right, Oid collation = InvalidOid) {
    auto* test = castNode(OpExpr, make_opclause(comparator, BOOLOID, false, as_expr(left),
                                                as_expr(right), InvalidOid, collation));
    set_opfuncid(test);
    return as_node(test);
}

// CASE WHEN condition THEN value ELSE otherwise END
inline Node* case_when(Node* condition, Node* value, Node* otherwise) {
    auto* branch = makeNode(CaseWhen);
    branch->expr = as_expr(condition);
    branch->result = as_expr(value);
    auto* choice = makeNode(CaseExpr);
    choice->casetype = exprType(value);
    choice->casecollid = exprCollation(value);
    choice->args = list_of(branch);
    choice->defresult = as_expr(otherwise);
    choice->location = branch->location = -1;
    return as_node(choice);
}

inline List* append_target(List* targets, Node* expression, char* name = nullptr) {
    const auto position = static_cast<AttrNumber>(list_length(targets) + 1);
    return lappend(targets, makeTargetEntry(as_expr(expression), position, name, false));
}

inline List* without_junk(const List* targets) {
    List* shown = NIL;
    for (TargetEntry* target : Each<TargetEntry*>(targets)) {
        shown = target->resjunk ? shown : lappend(shown, target);
    }
    return shown;
}

inline Aggref* aggregate_call(Oid aggregate, Oid result_type, List* arguments) {
    auto* call = makeNode(Aggref);
    call->aggfnoid = aggregate;
    call->aggtype = result_type;
    for (Node* argument : Each<Node*>(arguments)) {
        call->aggargtypes = lappend_oid(call->aggargtypes, exprType(argument));
        call->args = append_target(call->args, argument);
    }
    call->aggstar = arguments == NIL;
    call->aggkind = 'n';
    call->aggsplit = AGGSPLIT_SIMPLE;
    call->aggno = call->aggtransno = call->location = -1;
    return call;
}

}  // namespace sketches::pg::rollup

// What a rollup's views call. Anyone can call these functions, with any arguments.

#include "pg/base/call.hpp"
#include "pg/rollup/entry/guard.hpp"
#include "pg/rollup/store/merge.hpp"
#include "pg/rollup/store/reader.hpp"

extern "C" {
#include <nodes/pathnodes.h>
#include <nodes/supportnodes.h>
#include <parser/parsetree.h>
#include <utils/typcache.h>
}

namespace sketches::pg::rollup {
namespace {

// What a place in a query knows of its merge function.
struct Merger {
    FmgrInfo function;
    Oid type;
    int16 length;
    bool is_by_value;
    char alignment;

    void prepare(Oid merge, Oid value_type, MemoryContext memory) {
        if (function.fn_addr == nullptr || function.fn_oid != merge || type != value_type) {
            check_merge_function(merge, value_type);
            require_right_to_execute(merge, GetUserId());
            fmgr_info_cxt(merge, &function, memory);
            type = value_type;
            get_typlenbyvalalign(type, &length, &is_by_value, &alignment);
        }
    }
};

// The column that the last row asked for. A query keeps its table locked, so that cannot change.
struct FoundColumn {
    Oid parts;
    NameData name;
    AttrNumber number;

    AttrNumber find(Oid table, const char* wanted, Oid type) {
        if (table != parts || strcmp(wanted, NameStr(name)) != 0) {
            parts = InvalidOid;
            number = get_attnum(table, wanted);
            if (number <= 0 || get_atttype(table, number) != type) {
                ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
                        errmsg("table \"%s\" has no column \"%s\" of type %s", get_rel_name(table),
                               wanted, format_type_be(type)));
            }
            parts = table;
            namestrcpy(&name, wanted);
        }
        return number;
    }
};

// It is kept in fn_extra, in the place of a CallSite.
struct ReadingSite {
    Reader* reader;
    Merger merger;
    FoundColumn column;
};

ReadingSite& site_of(Call call) {
    FmgrInfo* caller = call.info()->flinfo;
    if (caller->fn_extra == nullptr) {
        caller->fn_extra = MemoryContextAllocZero(caller->fn_mcxt, sizeof(ReadingSite));
    }
    return *static_cast<ReadingSite*>(caller->fn_extra);
}

// rollup_parts and rollup_value read the table that their first two arguments name, and cannot
// check the reader's rights, which may come through any view. But if those arguments are the
// columns tableoid and ctid themselves, PostgreSQL has checked them. Only the planner can tell
// that, so our support function marks such a call with a form that no call from SQL can have.
constexpr CoercionForm vouched_for = COERCE_SQL_SYNTAX;

const Var* system_column(void* argument, AttrNumber column) {
    const auto* variable = static_cast<Var*>(argument);
    return IsA(variable, Var) && variable->varattno == column ? variable : nullptr;
}

ItemPointerData place_in(Call call) {
    return *reinterpret_cast<ItemPointer>(DatumGetPointer(call.datum(1)));
}

Reader& reader_for(Call call) {
    const FmgrInfo* caller = call.info()->flinfo;
    const Node* expression = caller->fn_expr;
    if (expression == nullptr || !IsA(expression, FuncExpr) ||
        castNode(FuncExpr, caller->fn_expr)->funcformat != vouched_for) {
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("function %s is only for the views that rollup_create makes",
                       get_func_name(caller->fn_oid)));
    }
    // A policy or a constraint may be evaluated on a row that has no place yet.
    if (const ItemPointerData place = place_in(call); !ItemPointerIsValid(&place)) {
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("function %s is only for stored rows", get_func_name(caller->fn_oid)));
    }
    Reader*& reader = site_of(call).reader;
    if (reader == nullptr || reader->parts() != call.arg<Oid>(0)) {
        reader = &Reader::of(call.arg<Oid>(0), caller->fn_mcxt);
    }
    return *reader;
}

// The way of nearly every row of a large scan.
bool is_surely_alone(Call call) {
    const auto* site = static_cast<ReadingSite*>(call.info()->flinfo->fn_extra);
    return site != nullptr && site->reader != nullptr &&
           site->reader->parts() == call.arg<Oid>(0) &&
           site->reader->is_surely_alone(place_in(call));
}

}  // namespace

SKETCHES_FUNCTION(rollup_format) {
    in_postgres([call] { check_format_is_known(call.arg<int32_t>(0)); });
    return call.result(true);
}

// (follow_changes, the parts if they are new, ...). A snapshot from before the table was made would
// find it empty. The rows of its system columns are the only ones that are never written again.
SKETCHES_FUNCTION(rollup_options) {
    const Oid parts = call.is_null(1) ? InvalidOid : call.arg<Oid>(1);
    in_postgres([parts] {
        for (HeapTuple row : Each<HeapTuple>(
                 OidIsValid(parts) ? attribute_rows(parts, SelfItemPointerAttributeNumber) : NIL)) {
            if (!was_written_in(GetActiveSnapshot(), row)) {
                ereport(ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
                        errmsg("could not serialize access due to a new definition of a rollup"),
                        errhint("The transaction might succeed if retried."));
            }
        }
    });
    return call.result(true);
}

// Format 1: (parts, function, key...). Most groups have one part, which is passed on unread.
SKETCHES_FUNCTION(rollup_merge) {
    constexpr int first_key = 2;
    if (call.is_null(0) || call.is_null(1)) {
        return call.null();
    }
    NullableDatum result{};
    in_postgres([&] {
        ArrayType* parts = DatumGetArrayTypeP(call.datum(0));
        Merger& merger = site_of(call).merger;
        merger.prepare(call.arg<Oid>(1), ARR_ELEMTYPE(parts), call.site_context());
        if (ARR_NDIM(parts) == 1 && ARR_DIMS(parts)[0] == 1 && !ARR_HASNULL(parts)) {
            result.value = fetch_att(ARR_DATA_PTR(parts), merger.is_by_value, merger.length);
            return;
        }
        Datum* datums = nullptr;
        bool* nulls = nullptr;
        int count = 0;
        deconstruct_array(parts, merger.type, merger.length, merger.is_by_value, merger.alignment,
                          &datums, &nulls, &count);
        const auto values = new_array<NullableDatum>(count);
        for (int n = 0; n < count; ++n) {
            values[n] = {datums[n], nulls[n]};
        }
        const auto key = std::span(call.info()->args, call.arg_count()).subspan(first_key);
        const auto types = new_array<Oid>(key.size());
        for (int n = 0; n < std::ssize(types); ++n) {
            types[n] = call.arg_type(first_key + n);
        }
        merging_group(key, types, [&] {
            result = merge_all(&merger.function, call.info()->fncollation, merger.length, values);
        });
    });
    return result.isnull ? call.null() : result.value;
}

// Format 2: (tableoid, ctid). NULL unless the part leads its group.
SKETCHES_FUNCTION(rollup_parts) {
    const int64_t count = is_surely_alone(call) ? 1 : in_postgres([call] {
        return reader_for(call).parts_led_by(place_in(call));
    });
    return count > 0 ? call.result(count) : call.null();
}

// Format 2: (tableoid, ctid, the part's value, its column's name, function)
SKETCHES_FUNCTION(rollup_value) {
    if (call.is_null(0) || call.is_null(1) || call.is_null(3) || call.is_null(4)) {
        return call.null();
    }
    if (is_surely_alone(call)) {
        return call.unchanged(2);
    }
    const NullableDatum result = in_postgres([call] {
        Reader& reader = reader_for(call);
        if (reader.is_alone(place_in(call))) {
            return call.info()->args[2];
        }
        const AttrNumber column = site_of(call).column.find(
            reader.parts(), TextDatumGetCString(call.datum(3)), call.arg_type(2));
        Merger& merger = site_of(call).merger;
        merger.prepare(call.arg<Oid>(4), call.arg_type(2), call.site_context());
        return reader.merged(place_in(call), column, &merger.function);
    });
    return result.isnull ? call.null() : result.value;
}

SKETCHES_FUNCTION(rollup_parts_support) {
    const auto* request = reinterpret_cast<SupportRequestSimplify*>(DatumGetPointer(call.datum(0)));
    if (!IsA(request, SupportRequestSimplify)) {
        return PointerGetDatum(nullptr);
    }
    const List* arguments = request->fcall->args;
    const Var* table = system_column(linitial(arguments), TableOidAttributeNumber);
    const Var* place = system_column(lsecond(arguments), SelfItemPointerAttributeNumber);
    if (table == nullptr || place == nullptr || table->varno != place->varno ||
        table->varlevelsup != place->varlevelsup) {
        return PointerGetDatum(nullptr);
    }
    return PointerGetDatum(in_postgres([&] {
        const PlannerInfo* root = request->root;
        if (root != nullptr && root->parse != nullptr && table->varlevelsup == 0) {
            // It would lock one part of a group, and lose the group if that part had changed.
            if (get_parse_rowmark(root->parse, table->varno) != nullptr) {
                ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                        errmsg("the rows of a rollup cannot be locked"));
            }
            // The planner sees rollup_parts after the guard, but rollup_value before it.
            if (list_length(arguments) == 2) {
                check_scan_is_guarded(root->parse, table->varno);
            }
        }
        FuncExpr* marked = copy_tree(request->fcall);
        marked->funcformat = vouched_for;
        return marked;
    }));
}

// Format 2: (parts, key), for the rule that deletes a group.
SKETCHES_FUNCTION(rollup_leader) {
    const ItemPointerData* leader = in_postgres([call] {
        const auto parts = call.arg<Oid>(0);
        Reader*& reader = site_of(call).reader;
        if (reader == nullptr || reader->parts() != parts) {
            const auto rollup = rollup_of_member(parts);
            require_ownership(rollup ? rollup->view : parts);
            check_reader_is_exempt(parts);
            reader = &Reader::of(parts, call.site_context());
        }
        HeapTupleHeader key = DatumGetHeapTupleHeader(call.datum(1));
        TupleDesc columns =
            lookup_rowtype_tupdesc(HeapTupleHeaderGetTypeId(key), HeapTupleHeaderGetTypMod(key));
        TupleTableSlot* row = MakeSingleTupleTableSlot(columns, &TTSOpsVirtual);
        ReleaseTupleDesc(columns);
        ExecStoreHeapTupleDatum(PointerGetDatum(key), row);
        const auto found = reader->leader_of(row);
        ExecDropSingleTupleTableSlot(row);
        return found ? new_copy(*found) : nullptr;
    });
    return leader != nullptr ? PointerGetDatum(leader) : call.null();
}

}  // namespace sketches::pg::rollup

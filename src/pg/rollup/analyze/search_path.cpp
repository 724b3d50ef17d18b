#include "pg/rollup/analyze/search_path.hpp"

#include <string_view>

extern "C" {
#include <catalog/pg_depend.h>
#include <utils/regproc.h>
#include <utils/syscache.h>
#include <utils/varlena.h>
}

namespace sketches::pg::rollup {
namespace {

// Null if it sets none.
const char* search_path_of(Oid function) {
    HeapTuple row = SearchSysCacheCopy1(PROCOID, ObjectIdGetDatum(function));
    bool is_null = true;
    const Datum settings =
        row != nullptr ? SysCacheGetAttr(PROCOID, row, Anum_pg_proc_proconfig, &is_null) : 0;
    Datum* entries = nullptr;
    int count = 0;
    if (!is_null) {
        deconstruct_array(DatumGetArrayTypeP(settings), TEXTOID, -1, false, TYPALIGN_INT, &entries,
                          nullptr, &count);
    }
    constexpr std::string_view prefix = "search_path=";
    for (const Datum entry : std::span(entries, count)) {
        if (const char* setting = TextDatumGetCString(entry);
            std::string_view(setting).starts_with(prefix)) {
            return setting + prefix.size();
        }
    }
    return nullptr;
}

// The schemas of a path that does not end with pg_temp, as SQL, or else null.
const char* open_schemas(const char* path) {
    List* names = NIL;
    SplitIdentifierString(pstrdup(path), ',', &names);
    const char* schemas = "";
    bool is_closed = false;
    bool has_temp = false;
    for (const char* name : Each<char*>(names)) {
        const bool is_temp = strcmp(name, "pg_temp") == 0;
        is_closed = is_temp && (!has_temp || is_closed);
        has_temp |= is_temp;
        if (!is_temp && name[0] != '\0') {
            schemas = psprintf("%s%s, ", schemas, quote_identifier(name));
        }
    }
    return is_closed ? nullptr : schemas;
}

// The catalogs know these only for a body in standard SQL.
List* functions_called_by(Oid function) {
    List* called = NIL;
    for (HeapTuple row : Each<HeapTuple>(dependencies_of(ProcedureRelationId, function))) {
        if (const auto* link = form_of<FormData_pg_depend>(row);
            link->refclassid == ProcedureRelationId) {
            called = lappend_oid(called, link->refobjid);
        }
    }
    return called;
}

}  // namespace

void report_open_search_path(const Rollup& rollup, const Definition& definition, int level) {
    List* functions = functions_in(definition.expressions());
    for (int n = 0; n < list_length(functions); ++n) {
        const Oid function = list_nth_oid(functions, n);
        const char* path = search_path_of(function);
        if (const char* schemas = path != nullptr ? open_schemas(path) : nullptr) {
            ereport(level,
                    errcode(level == ERROR ? ERRCODE_INSUFFICIENT_PRIVILEGE : ERRCODE_WARNING),
                    errmsg("whoever inserts into \"%s\" can run code as the rollup's owner, since "
                           "the search_path of function %s does not end with pg_temp",
                           get_rel_name(rollup.source), get_func_name(function)),
                    errhint("Run ALTER FUNCTION %s SET search_path = %spg_temp.",
                            format_procedure_qualified(function), schemas));
            return;
        }
        if (!is_built_in(function)) {
            functions = list_concat_unique_oid(functions, functions_called_by(function));
        }
    }
}

}  // namespace sketches::pg::rollup

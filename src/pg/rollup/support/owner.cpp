#include "pg/rollup/support/owner.hpp"

#include <algorithm>
#include <utility>

#include "pg/rollup/support/catalog.hpp"

extern "C" {
#include <access/transam.h>
#include <catalog/namespace.h>
#include <plpgsql.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

Oid type_of_datum(const PLpgSQL_function* function, int n) {
    const PLpgSQL_datum* datum = n < function->ndatums ? function->datums[n] : nullptr;
    if (datum != nullptr && datum->dtype == PLPGSQL_DTYPE_VAR) {
        return reinterpret_cast<const PLpgSQL_var*>(datum)->datatype->typoid;
    }
    return datum != nullptr && datum->dtype == PLPGSQL_DTYPE_REC
               ? reinterpret_cast<const PLpgSQL_rec*>(datum)->rectypeid
               : InvalidOid;
}

// The caller chose the types of the arguments, and with them that of the result.
bool is_in_signature(const PLpgSQL_function* function, Oid type) {
    return type == function->fn_rettype ||
           std::any_of(function->fn_argvarnos, function->fn_argvarnos + function->fn_nargs,
                       [&](int n) { return type_of_datum(function, n) == type; });
}

// Whoever owns such a type could change the function, or become the role, in any case.
bool has_trusted_owner(Oid type, Oid function) {
    const Oid owner = GetSysCacheOid1(TYPEOID, Anum_pg_type_typowner, ObjectIdGetDatum(type));
    return has_privs_of_role(owner, GetUserId()) ||
           has_privs_of_role(
               owner, GetSysCacheOid1(PROCOID, Anum_pg_proc_proowner, ObjectIdGetDatum(function)));
}

// The function as it compiles under the present search path. PL/pgSQL keeps one compilation for
// each collation, so an OID that is no collation's gives us one that SQL cannot have made first.
const PLpgSQL_function* own_compilation(const PLpgSQL_function* function) {
    static const auto compile = reinterpret_cast<decltype(&plpgsql_compile)>(
        load_external_function("$libdir/plpgsql", "plpgsql_compile", true, nullptr));

    auto* call = static_cast<FunctionCallInfo>(palloc0(SizeForFunctionCallInfo(0)));
    call->flinfo = new_array<FmgrInfo>(1).data();
    call->flinfo->fn_oid = function->fn_oid;
    call->flinfo->fn_mcxt = CurrentMemoryContext;
    call->fncollation = ProcedureRelationId;
    if (function->fn_is_trigger == PLPGSQL_DML_TRIGGER) {
        call->context = as_node(makeNode(TriggerData));
    } else if (function->fn_is_trigger == PLPGSQL_EVENT_TRIGGER) {
        call->context = as_node(makeNode(EventTriggerData));
    }
    return compile(call, true);
}

bool is_temporary_type(Oid type) {
    return isAnyTempNamespace(
        GetSysCacheOid1(TYPEOID, Anum_pg_type_typnamespace, ObjectIdGetDatum(type)));
}

void inspect_variables(PLpgSQL_execstate* /*state*/, PLpgSQL_function* function) {
    for (int n = 0; OidIsValid(function->fn_oid) && n < function->ndatums; ++n) {
        const Oid type = type_of_datum(function, n);
        if (type < FirstNormalObjectId || is_in_signature(function, type) ||
            has_trusted_owner(type, function->fn_oid)) {
            continue;
        }
        if (is_temporary_type(type) || type != type_of_datum(own_compilation(function), n)) {
            ereport(
                ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
                errmsg("this session has compiled function %s with a type that it does not name",
                       get_func_name(function->fn_oid)),
                errdetail("A variable has a type of another role's, which hid the intended one "
                          "when the function was first called."),
                errhint("Write from a new session."));
        }
    }
}

void*& plpgsql_plugin() {
    static void** const plugin = find_rendezvous_variable("PLpgSQL_plugin");
    return *plugin;
}

}  // namespace

void* begin_inspecting_plpgsql() {
    static PLpgSQL_plugin inspection{};
    inspection.func_setup = inspect_variables;
    return std::exchange(plpgsql_plugin(), &inspection);
}

void end_inspecting_plpgsql(void* plugin) {
    plpgsql_plugin() = plugin;
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/schema/policies.hpp"

#include <algorithm>

#include "pg/rollup/schema/plain_keys.hpp"
#include "pg/rollup/schema/row_security.hpp"
#include "pg/rollup/support/column_uses.hpp"

extern "C" {
#include <access/table.h>
#include <optimizer/clauses.h>
#include <rewrite/rewriteHandler.h>
#include <rewrite/rowsecurity.h>
}

namespace sketches::pg::rollup {
namespace {

bool governs_select(const RowSecurityPolicy* policy) {
    const std::span roles(reinterpret_cast<const Oid*>(ARR_DATA_PTR(policy->roles)),
                          ARR_DIMS(policy->roles)[0]);
    return (policy->polcmd == '*' || policy->polcmd == ACL_SELECT_CHR) &&
           std::ranges::any_of(roles, [](Oid role) {
               return role == ACL_ID_PUBLIC || has_privs_of_role(GetUserId(), role);
           });
}

class PolicyTranslator {
  public:
    PolicyTranslator(const Rollup& rollup, Oid table)
        : rollup_(rollup), table_(table), keys_(plain_keys_of(rollup)) {}

    // It changes the conditions where they are.
    List* translated(List* conditions) const {
        List* are_known = NIL;
        for (const ColumnUse* use : Each<ColumnUse*>(column_uses_in(as_node(conditions)))) {
            if (const char* fault = fault_of(*use)) {
                refuse(fault);
            }
            const PlainKey* key = key_for(use->column);
            use->column->varattno = use->column->varattnosyn = key->stored->varattno;
            are_known = list_append_unique_ptr(are_known, key->is_known);
        }
        // These come last, since only the first condition can always use an index.
        return list_concat(conditions, are_known);
    }

  private:
    [[nodiscard]] const PlainKey* key_for(const Var* column) const {
        for (const PlainKey* key : Each<PlainKey*>(keys_)) {
            if (key->column == column->varattno && key->stored->vartype == column->vartype &&
                key->stored->varcollid == column->varcollid) {
                return key;
            }
        }
        return nullptr;
    }

    // Null if a key can stand for the column.
    [[nodiscard]] const char* fault_of(const ColumnUse& use) const {
        if (use.column->varattno == InvalidAttrNumber) {
            return "reads the whole row";
        }
        const auto name = [&] { return get_attname(table_, use.column->varattno, false); };
        if (key_for(use.column) == nullptr) {
            return psprintf(R"(reads column "%s", which is not a plain key of rollup "%s")", name(),
                            rollup_.name);
        }
        if (!treats_equals_alike(use)) {
            return psprintf(R"(may tell apart equal values of column "%s", which share a group)",
                            name());
        }
        return nullptr;
    }

    // The rewriter's conditions have lost their names. One from a hook is not found again.
    [[noreturn]] void refuse(const char* first_fault) const {
        Relation table = table_open(table_, NoLock);
        for (const RowSecurityPolicy* policy :
             Each<RowSecurityPolicy*>(table->rd_rsdesc->policies)) {
            for (const ColumnUse* use : Each<ColumnUse*>(column_uses_in(as_node(policy->qual)))) {
                if (const char* fault = governs_select(policy) ? fault_of(*use) : nullptr) {
                    refuse_reader(table_,
                                  psprintf("Policy \"%s\" %s.", policy->policy_name, fault));
                }
            }
        }
        refuse_reader(table_, psprintf("A policy %s.", first_fault));
    }

    const Rollup& rollup_;
    Oid table_;
    List* keys_;  // PlainKey
};

// The planner would come back here for that subquery, without end.
void check_is_not_read_by(Query* policies, const Rollup& rollup) {
    List* relations = NIL;
    List* others = NIL;
    bool has_row_security = false;
    extract_query_dependencies(as_node(policies), &relations, &others, &has_row_security);
    if (list_member_oid(relations, rollup.parts)) {
        ereport(ERROR, errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
                errmsg("rollup \"%s\" is read by a policy that governs it", rollup.name));
    }
}

}  // namespace

Restriction restriction_on(const Rollup& rollup, Oid table) {
    auto* query = linitial_node(Query, QueryRewrite(select_from(reading(table, false, false))));
    if (rollup.format == 1) {
        refuse_reader(table, psprintf("Its policies cannot govern a rollup of format 1. Run %s.",
                                      call_text("rollup_upgrade", rollup)));
    }
    check_row_security(rollup, table);
    if (query->hasSubLinks) {
        check_is_not_read_by(query, rollup);
    }
    const char hazard = max_parallel_hazard(query);
    List* conditions = linitial_node(RangeTblEntry, query->rtable)->securityQuals;
    return {PolicyTranslator(rollup, table).translated(conditions), query->hasSubLinks, hazard};
}

void refuse_reader(Oid table, const char* hint) {
    ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
            errmsg("a rollup would bypass the row security of table \"%s\"", get_rel_name(table)),
            errdetail("Only a role that is exempt from it can use this rollup in this way."),
            hint != nullptr ? errhint("%s", hint) : 0);
}

}  // namespace sketches::pg::rollup

#include "pg/rollup/schema/reshape.hpp"

#include <algorithm>
#include <string_view>

#include "pg/rollup/schema/columns.hpp"
#include "pg/rollup/schema/views.hpp"

extern "C" {
#include <catalog/objectaddress.h>
#include <catalog/pg_depend.h>
#include <catalog/pg_rewrite.h>
#include <catalog/pg_trigger.h>
#include <commands/tablecmds.h>
#include <commands/view.h>
#include <parser/analyze.h>
#include <rewrite/rewriteSupport.h>
#include <tcop/tcopprot.h>
#include <utils/syscache.h>
}

namespace sketches::pg::rollup {
namespace {

bool is_query_of_view(const FormData_pg_rewrite* rule) {
    return rule != nullptr && strcmp(NameStr(rule->rulename), ViewSelectRuleName) == 0;
}

[[noreturn]] void reject_change(Oid view, const FormData_pg_depend& link, const char* change,
                                const char* hint) {
    ObjectAddress user{link.classid, link.objid, link.objsubid};
    if (const auto* rule = link.classid == RewriteRelationId
                               ? form_of<FormData_pg_rewrite>(rule_row(link.objid))
                               : nullptr;
        is_query_of_view(rule)) {
        user = {RelationRelationId, rule->ev_class, 0};
    }
    ereport(ERROR, errcode(ERRCODE_DEPENDENT_OBJECTS_STILL_EXIST),
            errmsg("cannot %s of \"%s\" because %s depends on it", change, get_rel_name(view),
                   getObjectDescription(&user, false)),
            errhint("%s", hint));
}

[[noreturn]] void reject_order(Oid view, const FormData_pg_depend& link) {
    reject_change(view, link, "move or drop columns",
                  "Put new columns at the end, or drop that object and make it again afterwards.");
}

// Whether test(entry) is true of any entry in the range tables of a tree.
template <class Test>
bool any_range(Node* tree, Test test) {
    return any_node_in_queries(tree, [&](Node* node, Index /*depth*/) {
        return IsA(node, RangeTblEntry) && test(castNode(RangeTblEntry, node));
    });
}

// As in FROM daily AS d (a, b).
bool names_by_places(Node* query, Oid view) {
    return any_range(query, [view](const RangeTblEntry* entry) {
        return (entry->relid == view || entry->rtekind == RTE_JOIN) && entry->alias != nullptr &&
               entry->alias->colnames != NIL;
    });
}

bool is_kept(const Reshaping& change, int old_column) {
    const auto place = std::ranges::find(change.sources, old_column - 1);
    if (place == change.sources.end()) {
        return false;
    }
    Oid type = InvalidOid;
    int32 modifier = 0;
    Oid collation = InvalidOid;
    get_atttypetypmodcoll(change.view, static_cast<AttrNumber>(old_column), &type, &modifier,
                          &collation);
    const Node* value = as_node(
        list_nth_node(TargetEntry, change.columns, static_cast<int>(place - change.sources.begin()))
            ->expr);
    return type == exprType(value) && modifier == exprTypmod(value) &&
           collation == exprCollation(value);
}

bool only_appends(const Reshaping& change) {
    for (int column = 1; column <= class_of(change.view).relnatts; ++column) {
        if (!is_kept(change, column) || column > std::ssize(change.sources) ||
            change.sources[column - 1] != column - 1) {
            return false;
        }
    }
    return true;
}

// A stored value of the view's row type would be misread.
void check_row_type_is_unused(Oid view) {
    const Oid type = class_of(view).reltype;
    for (const Oid each : {type, get_array_type(type)}) {
        for (HeapTuple row : Each<HeapTuple>(dependencies_on(TypeRelationId, each))) {
            if (const auto* link = form_of<FormData_pg_depend>(row);
                link->deptype != DEPENDENCY_INTERNAL && link->classid != ProcedureRelationId) {
                reject_order(view, *link);
            }
        }
    }
}

// A user's view is written out as SQL, and read again once the columns have moved, as a dump and a
// restore would do. Its owner does both, under one search path.
class Follower {
  public:
    Follower(Oid view, Oid followed) : view_(view), followed_(followed), uses_(other_uses()) {
        as_role(owner_of(view), [this] { source_text_ = view_text(view_); });
    }

    void follow() const {
        as_role(owner_of(view_), [this] {
            pin_syntax_of_constants();
            Query* query =
                parse_analyze_fixedparams(linitial_node(RawStmt, pg_parse_query(source_text_)),
                                          source_text_, nullptr, 0, nullptr);
            const bool renames = names_by_places(as_node(query), followed_);
            if (!renames) {
                StoreViewQuery(view_, query, true);
                CommandCounterIncrement();
            }
            // The text of USING or NULLIF, for one, does not say whose operator it means.
            if (renames || list_difference(uses_, other_uses()) != NIL) {
                reject_order(followed_, {RelationRelationId, view_, 0, {}, {}, {}, {}});
            }
        });
    }

  private:
    [[nodiscard]] List* other_uses() const {
        List* uses = NIL;
        for (HeapTuple row : Each<HeapTuple>(dependencies_of(
                 RewriteRelationId, get_rewrite_oid(view_, ViewSelectRuleName, false)))) {
            if (const auto* link = form_of<FormData_pg_depend>(row);
                link->refclassid != RelationRelationId) {
                uses =
                    lappend(uses, lappend_oid(lappend_oid(NIL, link->refclassid), link->refobjid));
            }
        }
        return uses;
    }

    Oid view_;
    Oid followed_;
    List* uses_;
    const char* source_text_ = nullptr;
};

// The old columns, under the names that they are about to have.
void rename_columns(const Reshaping& change) {
    List* columns = NIL;
    const auto sources = new_array<int>(class_of(change.view).relnatts);
    for (int n = 0; n < std::ssize(sources); ++n) {
        const auto column = static_cast<AttrNumber>(n + 1);
        Oid type = InvalidOid;
        int32 modifier = 0;
        Oid collation = InvalidOid;
        get_atttypetypmodcoll(change.view, column, &type, &modifier, &collation);
        const auto place = std::ranges::find(change.sources, sources[n] = n);
        columns =
            append_target(columns, as_node(makeNullConst(type, modifier, collation)),
                          place != change.sources.end()
                              ? list_nth_node(TargetEntry, change.columns,
                                              static_cast<int>(place - change.sources.begin()))
                                    ->resname
                              : psprintf("........dropped.%d........", column));
    }
    replace_columns(change.view, columns, sources);
}

}  // namespace

List* Reshaping::views_to_follow() const {
    if (only_appends(*this)) {
        return NIL;
    }
    check_row_type_is_unused(view);
    List* views = NIL;
    for (HeapTuple row : Each<HeapTuple>(dependencies_on(RelationRelationId, view))) {
        const auto& link = *form_of<FormData_pg_depend>(row);
        const bool uses_column = link.refobjsubid > 0;
        const FormData_pg_rewrite* rule = nullptr;
        Node* action = nullptr;
        if (link.classid == RewriteRelationId) {
            HeapTuple stored = rule_row(link.objid);
            rule = form_of<FormData_pg_rewrite>(stored);
            action = catalog_tree(RewriteRelationId, stored, Anum_pg_rewrite_ev_action);
            const bool reads_view = any_range(
                action, [this](const RangeTblEntry* entry) { return entry->relid == view; });
            const bool is_ours =
                std::string_view(NameStr(rule->rulename)).starts_with("sketches_rollup_") ||
                (rule->ev_class == view && is_query_of_view(rule));
            if (is_ours || !(uses_column || reads_view)) {
                continue;
            }
        } else if (!uses_column &&
                   (link.classid == TriggerRelationId || link.classid == TypeRelationId)) {
            continue;
        }
        if (uses_column && !is_kept(*this, link.refobjsubid)) {
            reject_change(
                view, link,
                psprintf("drop or retype column \"%s\"",
                         get_attname(view, static_cast<AttrNumber>(link.refobjsubid), false)),
                "Drop that object, and make it again afterwards.");
        }
        if (!is_query_of_view(rule) || names_by_places(action, view)) {
            reject_order(view, link);
        }
        views = list_append_unique_oid(views, rule->ev_class);
    }
    return views;
}

void Reshaping::apply(Query* query) const {
    List* followers = NIL;
    if (const List* views = views_to_follow(); views != NIL) {
        rename_columns(*this);
        for (const Oid user : Each<Oid>(views)) {
            followers = lappend(followers, new_copy(Follower(user, view)));
        }
    }
    replace_columns(view, columns, sources);
    set_view_query(view, query);
    for (const Follower* follower : Each<Follower*>(followers)) {
        follower->follow();
    }
}

}  // namespace sketches::pg::rollup

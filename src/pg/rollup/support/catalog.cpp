#include "pg/rollup/support/catalog.hpp"

#include "pg/rollup/support/queries.hpp"

extern "C" {
#include <access/relation.h>
#include <access/table.h>
#include <access/xact.h>
#include <catalog/indexing.h>
#include <catalog/objectaddress.h>
#include <catalog/partition.h>
#include <catalog/pg_depend.h>
#include <catalog/pg_rewrite.h>
#include <rewrite/rewriteHandler.h>
#include <utils/fmgroids.h>
#include <utils/fmgrprotos.h>
#include <utils/guc.h>
#include <utils/snapmgr.h>
#include <utils/syscache.h>
#include <utils/typcache.h>
}

namespace sketches::pg::rollup {
namespace {

List* scan_catalog(Oid catalog, Oid index, std::span<ScanKeyData> keys) {
    Relation table = table_open(catalog, AccessShareLock);
    SysScanDesc scan = systable_beginscan(table, index, OidIsValid(index), nullptr,
                                          static_cast<int>(keys.size()), keys.data());
    List* rows = NIL;
    while (HeapTuple row = systable_getnext(scan)) {
        rows = lappend(rows, heap_copytuple(row));
    }
    systable_endscan(scan);
    table_close(table, AccessShareLock);
    return rows;
}

ScanKeyData has_oid(AttrNumber column, Oid value) {
    ScanKeyData key;
    ScanKeyInit(&key, column, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(value));
    return key;
}

}  // namespace

const char* sql_name(Oid relation) {
    const FormData_pg_class form = class_of(relation);
    return quote_qualified_identifier(get_namespace_name(form.relnamespace), NameStr(form.relname));
}

const char* sql_function_name(Oid function) {
    return quote_qualified_identifier(get_namespace_name(get_func_namespace(function)),
                                      get_func_name(function));
}

const char* joined(const char* list, const char* item) {
    return list[0] != '\0' ? psprintf("%s, %s", list, item) : item;
}

FormData_pg_class class_of(Oid relation) {
    HeapTuple row = SearchSysCache1(RELOID, ObjectIdGetDatum(relation));
    if (row == nullptr) {
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("relation with OID %u does not exist", relation));
    }
    FormData_pg_class form{};
    memcpy(&form, GETSTRUCT(row), CLASS_TUPLE_SIZE);
    ReleaseSysCache(row);
    return form;
}

Oid owner_of(Oid relation) {
    return GetSysCacheOid1(RELOID, Anum_pg_class_relowner, ObjectIdGetDatum(relation));
}

void require_ownership(Oid relation) {
    if (!owns(relation)) {
        aclcheck_error(ACLCHECK_NOT_OWNER, get_relkind_objtype(get_rel_relkind(relation)),
                       get_rel_name(relation));
    }
}

List* ancestors_of(Oid table) {
    return get_rel_relispartition(table) ? get_partition_ancestors(table) : NIL;
}

Oid root_of(Oid table) {
    const List* ancestors = ancestors_of(table);
    return ancestors != NIL ? llast_oid(ancestors) : table;
}

List* dependencies_on(Oid catalog, Oid object) {
    std::array keys{has_oid(Anum_pg_depend_refclassid, catalog),
                    has_oid(Anum_pg_depend_refobjid, object)};
    return scan_catalog(DependRelationId, DependReferenceIndexId, keys);
}

HeapTuple rule_row(Oid rule) {
    return static_cast<HeapTuple>(
        linitial(catalog_rows(RewriteRelationId, RewriteOidIndexId, Anum_pg_rewrite_oid, rule)));
}

void delete_dependency(HeapTuple row) {
    Relation table = table_open(DependRelationId, RowExclusiveLock);
    CatalogTupleDelete(table, &row->t_self);
    table_close(table, RowExclusiveLock);
}

List* dependents_of(Oid catalog, Oid object, Oid dependents_catalog) {
    List* dependents = NIL;
    for (HeapTuple row : Each<HeapTuple>(dependencies_on(catalog, object))) {
        if (const auto* link = form_of<FormData_pg_depend>(row);
            link->classid == dependents_catalog) {
            dependents = lappend_oid(dependents, link->objid);
        }
    }
    list_sort(dependents, list_oid_cmp);
    list_deduplicate_oid(dependents);
    return dependents;
}

List* dependencies_of(Oid catalog, Oid object) {
    std::array keys{has_oid(Anum_pg_depend_classid, catalog),
                    has_oid(Anum_pg_depend_objid, object)};
    return scan_catalog(DependRelationId, DependDependerIndexId, keys);
}

List* catalog_rows(Oid catalog, Oid index, AttrNumber column, Oid value) {
    std::array keys{has_oid(column, value)};
    return scan_catalog(catalog, index, keys);
}

List* attribute_rows(Oid relation, AttrNumber column) {
    std::array keys{has_oid(Anum_pg_attribute_attrelid, relation), ScanKeyData{}};
    ScanKeyInit(&keys[1], Anum_pg_attribute_attnum, BTEqualStrategyNumber, F_INT2EQ,
                Int16GetDatum(column));
    return scan_catalog(AttributeRelationId, AttributeRelidNumIndexId, keys);
}

bool was_written_in(Snapshot snapshot, HeapTuple row) {
    const TransactionId writer = HeapTupleHeaderGetXmin(row->t_data);
    return TransactionIdIsCurrentTransactionId(writer) || !XidInMVCCSnapshot(writer, snapshot);
}

Node* catalog_tree(Oid catalog, HeapTuple row, AttrNumber column) {
    Relation table = table_open(catalog, AccessShareLock);
    bool is_null = false;
    const Datum tree = heap_getattr(row, column, RelationGetDescr(table), &is_null);
    table_close(table, AccessShareLock);
    return is_null ? nullptr : as_node(stringToNode(TextDatumGetCString(tree)));
}

Oid catalog_column(Oid catalog, Oid row, AttrNumber column) {
    Relation table = table_open(catalog, AccessShareLock);
    HeapTuple tuple = get_catalog_object_by_oid(table, get_object_attnum_oid(catalog), row);
    bool is_null = false;
    const Oid value =
        tuple != nullptr
            ? DatumGetObjectId(heap_getattr(tuple, column, RelationGetDescr(table), &is_null))
            : InvalidOid;
    table_close(table, AccessShareLock);
    return value;
}

Query* query_of_view(Oid view) {
    Relation relation = try_relation_open(view, AccessShareLock);
    if (relation == nullptr) {
        return nullptr;
    }
    const bool has_query =
        relation->rd_rel->relkind == RELKIND_VIEW && relation->rd_rules != nullptr;
    Query* query = has_query ? copy_tree(get_view_query(relation)) : nullptr;
    relation_close(relation, NoLock);
    return query;
}

// pg_get_viewdef reads the rule in the active snapshot, which may be older than our lock on it.
const char* view_text(Oid view) {
    PushActiveSnapshot(GetLatestSnapshot());
    Datum query = 0;
    with_settings([&] {
        pin_syntax_of_constants();
        query = DirectFunctionCall1(pg_get_viewdef, ObjectIdGetDatum(view));
    });
    PopActiveSnapshot();
    return TextDatumGetCString(query);
}

Oid btree_family_of(Oid type) {
    return lookup_type_cache(getBaseType(type), TYPECACHE_BTREE_OPFAMILY)->btree_opf;
}

bool has_usual_order(Relation index, int n) {
    Oid type = InvalidOid;
    int32 modifier = 0;
    Oid collation = InvalidOid;
    get_atttypetypmodcoll(index->rd_index->indrelid, index->rd_index->indkey.values[n], &type,
                          &modifier, &collation);
    return index->rd_indcollation[n] == collation && index->rd_opfamily[n] == btree_family_of(type);
}

bool has_same_columns(TupleDesc a, TupleDesc b) {
    bool are_same = a->natts == b->natts;
    for (int n = 0; are_same && n < a->natts; ++n) {
        are_same = TupleDescAttr(a, n)->atttypid == TupleDescAttr(b, n)->atttypid;
    }
    return are_same;
}

bool is_security_invoker(Oid view) {
    Relation relation = relation_open(view, AccessShareLock);
    const bool is_invoker = RelationHasSecurityInvoker(relation);
    relation_close(relation, NoLock);
    return is_invoker;
}

Query* action_of_rule(Oid relation, const char* rule) {
    HeapTuple row = SearchSysCache2(RULERELNAME, ObjectIdGetDatum(relation), CStringGetDatum(rule));
    if (row == nullptr) {
        return nullptr;
    }
    auto* actions = castNode(List, catalog_tree(RewriteRelationId, row, Anum_pg_rewrite_ev_action));
    ReleaseSysCache(row);
    return linitial_node(Query, actions);
}

bool may_be_restoring() {
    return !check_function_bodies;
}

}  // namespace sketches::pg::rollup

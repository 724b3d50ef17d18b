#include "pg/rollup/analyze/source.hpp"

#include "pg/rollup/analyze/expressions.hpp"

extern "C" {
#include <access/relation.h>
#include <catalog/catalog.h>
#include <catalog/pg_inherits.h>
}

namespace sketches::pg::rollup {
namespace {

[[noreturn]] void refuse_table(Oid table, const char* reason, const char* hint = nullptr) {
    refuse(psprintf("\"%s\", which %s", get_rel_name(table), reason), hint);
}

}  // namespace

void check_source(Oid source) {
    if (get_rel_relispartition(source)) {
        refuse_table(source, "is a partition", "Make the rollup on the partitioned table.");
    }
    if (has_superclass(source) || (get_rel_relkind(source) == RELKIND_RELATION &&
                                   find_inheritance_children(source, NoLock) != NIL)) {
        refuse_table(source, "takes part in inheritance",
                     "Rows of other tables would be missed. Use partitions, or ALTER TABLE with NO "
                     "INHERIT.");
    }
    if (get_rel_persistence(source) == RELPERSISTENCE_TEMP) {
        refuse_table(source, "is temporary");
    }
    Relation table = relation_open(source, AccessShareLock);
    if (IsSystemRelation(table) || OidIsValid(view_named_by(source))) {
        refuse_table(source, "changes without firing triggers");
    }
    relation_close(table, NoLock);
}

void check_partition(Oid partition) {
    if (get_rel_relkind(partition) == RELKIND_FOREIGN_TABLE) {
        refuse_table(partition, "is a foreign table");
    }
}

}  // namespace sketches::pg::rollup

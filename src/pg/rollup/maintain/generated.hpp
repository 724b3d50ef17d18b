// Generated columns in the transition tables of a partitioned table.
//
// When a row is routed to a partition whose columns have other numbers, PostgreSQL puts the row
// into the transition table as it was before the partition generated its columns. So we generate
// them again, by the expression of the row's partition, which need not be that of its parent.
#pragma once

#include "pg/rollup/model/definition.hpp"

namespace sketches::pg::rollup {

// A definition that reads the transition tables of the source or of one of its partitions.
Definition for_transition_table(const Definition& definition, Oid table);

// To be called when a table joins a tree, or changes how it generates a column.
void invalidate_ancestors(Oid table);

}  // namespace sketches::pg::rollup

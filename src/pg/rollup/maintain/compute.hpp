// Running a rollup's query over some rows, to make a part for each of their groups.
//
// The plans are made from the definition's tree. No name is looked up again, so nobody can put a
// function of their own in place of the query's.
#pragma once

#include "pg/rollup/model/model.hpp"

namespace sketches::pg::rollup {

// What rows do to their groups. Those that an UPDATE takes out or brings in only change the drift.
enum class Effect { count, leave, enter };

// The number in one table of another's column. Partitions may have their columns in any order.
AttrNumber column_in(Oid table, Oid other, AttrNumber column);
Node* renumbered(const Var* original, Oid table, Oid other);

// A definition that reads the rows of the source or one of its partitions.
Definition for_table(const Definition& definition, Oid table);

// For rows in a tuplestore, whose columns the definition reads.
PlannedStmt* plan_delta(const Definition& definition, TupleDesc columns, Effect effect);
void compute_delta(PlannedStmt* plan, TupleDesc columns, Tuplestorestate* rows, const Delta& delta);

// For the rows that are stored in the source or in one of its partitions.
void compute_from_table(const Definition& definition, Oid table, Snapshot snapshot, Effect effect,
                        const Delta& delta);

}  // namespace sketches::pg::rollup

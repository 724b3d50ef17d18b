// Finding the rows that came into a table between two snapshots.
#pragma once

#include "pg/rollup/support/catalog.hpp"

extern "C" {
#include <utils/tuplestore.h>
}

namespace sketches::pg::rollup {

// Returns false if any row went or changed, since a sketch cannot take it out again.
bool collect_arrivals(Relation table, Snapshot before, Snapshot now, Tuplestorestate* arrivals);

}  // namespace sketches::pg::rollup

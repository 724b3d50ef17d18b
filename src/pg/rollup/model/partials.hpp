// An aggregate as partial results, which can be stored and merged.
//
// A rollup of format 1 does not store these decisions, but makes them again here. So an aggregate
// that can be split must keep its partials and their order.
#pragma once

#include "pg/rollup/support/functions.hpp"

namespace sketches::pg::rollup {

struct Partial {
    Aggref* aggregate;  // makes one from rows
    Oid merge;          // the function that makes one from two
    char* column;       // in the table of parts
};

// Appends an aggregate's partials to a list. Returns its result as an expression, in which each
// partial's aggregate stands for the merged value, or null if it cannot be split.
Node* split_aggregate(Aggref* aggregate, List*& partials);

// The name of an argument of one of our aggregates, counted from 0, and whether that is a weight.
const char* argument_name(const Aggref* aggregate, int n);
bool is_weight(const Aggref* aggregate, int n);

// Whether two of its values may refuse to merge: a sum can overflow, a filter can be full, and
// sketches that come in rows can have any size.
bool may_not_merge(const Partial& partial);

}  // namespace sketches::pg::rollup

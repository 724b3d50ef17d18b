// Whether an expression on a key gives the same for all the rows of a group.
//
// A group holds values that are equal, but may differ, as 1.0 and 1.00 do, or 'a' and 'A' of
// citext. Only their type's own comparisons are sure to treat them alike.
#pragma once

#include "pg/rollup/support/nodes.hpp"

namespace sketches::pg::rollup {

// A place where an expression reads a column of its table.
struct ColumnUse {
    Var* column;
    Node* reader;  // the comparison or null test that has it as an operand, or null
};

// Those in its subqueries too.
List* column_uses_in(Node* expression);

bool treats_equals_alike(const ColumnUse& use);

}  // namespace sketches::pg::rollup

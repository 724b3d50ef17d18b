// Where a part's values are in the table of parts, and the indexes that find it.
//
// Format 1 has the columns in the order of a part, and an index on the keys. Format 2 has them
// under their names, and `waiting_since`: NULL in a group's one settled part, and in a part of the
// inbox the time at which it was begun. Its index on the keys and that column is unique, and a
// second one lists the inbox from its oldest part.
#pragma once

#include "pg/rollup/model/definition.hpp"

namespace sketches::pg::rollup {

inline constexpr const char* waiting_column = "waiting_since";

struct Layout {
    int key_count;
    std::span<AttrNumber> columns;  // by place in a part
    std::span<Oid> types;           // likewise
    std::span<Oid> equalities;      // for each key, the function of the index
    AttrNumber rows;
    AttrNumber marks;  // or InvalidAttrNumber, as the next
    AttrNumber waiting_since;
    Oid group_index;  // or InvalidOid, as the next
    Oid inbox_index;

    [[nodiscard]] bool has_inbox() const { return waiting_since != InvalidAttrNumber; }
    [[nodiscard]] bool has_indexes() const {
        return OidIsValid(group_index) && (!has_inbox() || OidIsValid(inbox_index));
    }
};

// Raises an error unless the table has the definition's columns. It looks for indexes among all but
// some, and may find none.
Layout find_layout(const Rollup& rollup, const Definition& definition, const List* but = NIL);

// Raises an error unless parts can be written.
Layout layout_of(const Rollup& rollup, const Definition& definition);

// A place of a part, as a column of the first table in a query.
Var* stored_column(const Definition& definition, const Layout& layout, int place);

// For a table of format 2 whose rollup is unknown. Its parts are only keys.
Layout layout_of_keys(Relation table);

// For a layout that was found before the table was opened.
void check_still_fits(const Layout& layout, Relation table);

}  // namespace sketches::pg::rollup

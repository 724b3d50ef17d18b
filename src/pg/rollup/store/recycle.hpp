// Reusing the space of old versions of parts before the next VACUUM.
//
// A busy group leaves thousands of them a second, each of a few kilobytes. PostgreSQL prunes them,
// but only VACUUM tells the free space map, so the table would grow and every scan of it slow down.
#pragma once

#include "pg/rollup/support/catalog.hpp"

namespace sketches::pg::rollup {

// If a row has just started a new page, offers the pages before it for the next rows.
void recycle_pages(Relation table, ItemPointerData written);

}  // namespace sketches::pg::rollup

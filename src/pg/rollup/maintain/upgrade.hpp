// Converting a rollup to the latest format, in place.
#pragma once

#include "pg/rollup/model/rollup.hpp"

namespace sketches::pg::rollup {

// It locks out the readers and writers of the rollup and of its tables until the transaction ends.
//
// It first merges each group into one part, by ordinary updates and deletes, and changes no row
// after that: a lone part is a settled one as it stands. So a subscriber to the parts receives the
// merges, and has the same rows as its publisher once it is upgraded too.
void upgrade(const Rollup& old, const List* tree);

}  // namespace sketches::pg::rollup

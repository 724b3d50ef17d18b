// Which tables a rollup can count: none whose rows could come in unseen.
#pragma once

#include "pg/rollup/model/rollup.hpp"

namespace sketches::pg::rollup {

void check_source(Oid source);
void check_partition(Oid partition);

}  // namespace sketches::pg::rollup

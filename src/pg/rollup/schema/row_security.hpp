// Keeping the parts as closed as the source is.
//
// A role that may read every table, or all of a schema's, could read the parts in spite of the
// source's policies. So the parts have row security while the source has, and it binds their owner
// while it binds the source's.
#pragma once

#include "pg/rollup/model/rollup.hpp"

namespace sketches::pg::rollup {

// Each follows one of the source's two switches, since a restore sets them at different times.
void follow_row_security(const Rollup& rollup);
void follow_forced_row_security(const Rollup& rollup);

// Raises 55000 if the parts are more open than the source, or would look empty through the view.
void check_row_security(const Rollup& rollup);

}  // namespace sketches::pg::rollup

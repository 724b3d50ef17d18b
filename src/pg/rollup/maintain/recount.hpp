// Counting some groups anew from the table, while the writers go on.
#pragma once

#include "pg/rollup/analyze/condition.hpp"
#include "pg/rollup/model/model.hpp"

namespace sketches::pg::rollup {

struct Recounted {
    int64 groups = 0;
    int64 skipped = 0;             // for not being whole
    const char* reason = nullptr;  // of the first that was skipped
    const char* hint = nullptr;    // likewise
};

// Raises 55000 for a group that is not whole, unless loss is allowed.
Recounted recount_where(const Model& model, const Condition& condition, bool allow_loss);

// The rest must run as the rollup's owner. They skip what is not whole.

Recounted recount_stale(const Model& model, bool allow_loss);

// For the groups that our own statement has made stale. One that was deleted from the rollup stays
// so, unless rows have entered it.
Recounted recount_changed(const Model& model, KeyList& groups);

// What recount_stale() would do, as the active snapshot sees it. This writes and locks no part.
Recounted preview_stale(const Model& model);

// As "2 stale groups that are not whole".
const char* skipped_text(const Recounted& result);

void warn_of_skipped(const Rollup& rollup, const Recounted& result);

}  // namespace sketches::pg::rollup

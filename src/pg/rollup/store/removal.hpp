// Taking groups out of a rollup: one for a DELETE, and all for a rebuild.
#pragma once

#include "pg/rollup/store/writer.hpp"

namespace sketches::pg::rollup {

struct Removed {
    bool had_parts = false;
    bool was_stale = false;
};

// Waits for the writers that hold its parts.
Removed remove_group(PartsWriter& table, Part key);

// Those that a snapshot sees, and that nobody has touched since. It never waits.
void remove_free_parts(PartsWriter& table, Snapshot snapshot);

enum class Whose { others, anyones };

// For when the writers have been locked out.
void remove_remaining_parts(PartsWriter& table, Whose whose);

// Raises 55000 if a group, as a snapshot sees it, is kept, or stands for more rows than this
// transaction's own parts of it do now. If an earlier snapshot has been checked, it looks only at
// the groups that have changed since.
void check_no_loss(PartsWriter& table, const Definition& definition, Snapshot before,
                   Snapshot checked = nullptr);

inline constexpr const char* looked_up_text =
    "Its rows were looked up when they came, and would be with today's values.";

// Why a group is not whole, as a sentence.
const char* lost_rows_text(const Definition& definition, const char* group, int64 expected,
                           int64 found);
const char* kept_text(const char* group);

// What to do about a group that is not whole, which ends in a way to allow the loss.
const char* loss_hint(const Definition& definition, const char* way);

[[noreturn]] void reject_loss(const Definition& definition, const char* cause, const char* detail);

}  // namespace sketches::pg::rollup

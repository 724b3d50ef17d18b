// Uses that are legal, but whose answer is far from what the user must have meant.
//
// Released SQL has to keep running, so these are not errors unless sketches.on_misuse says so. A
// warning comes once for each call in a query, however many rows, groups or partitions it has.
#pragma once

#include <string>

#include "pg/base/call.hpp"

namespace sketches::pg {

enum class Misuse {
    lost_plan,
    lost_precision,
    overfull,
    sketch_as_value,
    skipped_sketch,
    noisy_answer,
    lost_filter,
    unspaced_words,
    stale_rollup,
    lost_row,
    wide_shingles,
};

void define_misuse_setting();

// Whether a report is an error.
bool refuses_misuse();

// False if a report would be dropped, so that the caller can spare itself the search for a misuse.
bool would_report(Call call, Misuse misuse);

// The message has the numbers, the detail what follows from them, and the hint SQL that fixes it.
void report(Call call, Misuse misuse, const std::string& message, const std::string& detail,
            const std::string& hint);

// For a use that is only slow. It is never an error, and comes once in a statement unless
// sketches.on_misuse is ignore.
void notice(const std::string& message, const char* detail, const char* hint);

}  // namespace sketches::pg

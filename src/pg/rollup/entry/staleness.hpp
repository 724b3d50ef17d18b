// Telling a writer that a rollup has not followed a change.
#pragma once

#include "pg/base/call.hpp"
#include "pg/rollup/maintain/following.hpp"

namespace sketches::pg::rollup {

// What there is to tell is collected within in_postgres(), and reported outside it.
class Staleness {
  public:
    // For rollups that do not follow changes, given by their views.
    void add_unfollowed(const List* views);

    // For the rollups on one from which a stale group has been deleted.
    void add_uncorrected(const Rollup& finer);

    // Follows a rollup's changes if it is time to, and adds what could not be followed.
    void follow(const Model& model);

    void report(Call call) const;

  private:
    struct Notice {
        const char* message;
        const char* detail;
        const char* hint;
    };

    void add(const Notice& notice) { notices_ = lappend(notices_, new_copy(notice)); }

    List* notices_ = NIL;
};

}  // namespace sketches::pg::rollup

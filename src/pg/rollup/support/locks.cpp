#include "pg/rollup/support/locks.hpp"

#include <algorithm>

#include "pg/rollup/support/errors.hpp"
#include "pg/rollup/support/queries.hpp"

extern "C" {
#include <commands/tablecmds.h>
#include <storage/lmgr.h>
#include <storage/proc.h>
#include <utils/timestamp.h>
}

namespace sketches::pg::rollup {
namespace {

// Long transactions that always overlap would foil every try. So at last we queue as DDL does.
constexpr int polite_tries = 10;

struct WantedLock {
    Oid relation;
    LOCKMODE mode;
};

void lock_before(const WantedLock& lock, TimestampTz deadline) {
    if (ConditionalLockRelationOid(lock.relation, lock.mode)) {
        return;
    }
    const long left = TimestampDifferenceMilliseconds(GetCurrentTimestamp(), deadline);
    if (left == 0) {
        ereport(ERROR, errcode(ERRCODE_LOCK_NOT_AVAILABLE), errmsg("could not obtain a lock"));
    }
    with_settings([&] {
        pin_setting("lock_timeout", psprintf("%ld", left));
        LockRelationOid(lock.relation, lock.mode);
    });
}

// Takes all the locks, or else none and returns the one that it could not have in time.
const WantedLock* try_locks(std::span<const WantedLock> locks, int milliseconds) {
    const TimestampTz deadline = TimestampTzPlusMilliseconds(GetCurrentTimestamp(), milliseconds);
    const WantedLock* volatile busy = nullptr;
    ErrorData* error = attempted([&] {
        LockRelationOid(locks[0].relation, locks[0].mode);
        for (const WantedLock& lock : locks.subspan(1)) {
            busy = &lock;
            lock_before(lock, deadline);
        }
    });
    if (error != nullptr && (busy == nullptr || error->sqlerrcode != ERRCODE_LOCK_NOT_AVAILABLE)) {
        ReThrowError(error);
    }
    return error != nullptr ? busy : nullptr;
}

}  // namespace

void lock_together(const List* against_writers, const List* against_all) {
    const auto locks =
        new_array<WantedLock>(list_length(against_writers) + list_length(against_all));
    auto next = locks.begin();
    for (const Oid relation : Each<Oid>(against_writers)) {
        *next++ = {relation, ShareRowExclusiveLock};
    }
    for (const Oid relation : Each<Oid>(against_all)) {
        *next++ = {relation, AccessExclusiveLock};
    }

    const int patience = std::min(DeadlockTimeout / 4, LockTimeout > 0 ? LockTimeout : INT_MAX);
    for (int tries = 0; locks.size() > 1 && tries < polite_tries; ++tries) {
        // The first try makes nobody wait behind a long transaction.
        const WantedLock* busy = try_locks(locks, tries == 0 ? 0 : patience);
        if (busy == nullptr) {
            return;
        }
        LOCKTAG tag;
        SET_LOCKTAG_RELATION(tag, MyDatabaseId, busy->relation);
        WaitForLockers(tag, busy->mode, false);
    }
    for (const WantedLock& lock : locks) {
        LockRelationOid(lock.relation, lock.mode);
    }
}

void lock_unused(Oid relation, LOCKMODE mode, const char* purpose) {
    Relation opened = relation_open(relation, mode);
    CheckTableNotInUse(opened, purpose);
    relation_close(opened, NoLock);
}

}  // namespace sketches::pg::rollup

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

void lock_before(Oid relation, LOCKMODE mode, TimestampTz deadline) {
    if (ConditionalLockRelationOid(relation, mode)) {
        return;
    }
    const long left = TimestampDifferenceMilliseconds(GetCurrentTimestamp(), deadline);
    if (left == 0) {
        ereport(ERROR, errcode(ERRCODE_LOCK_NOT_AVAILABLE), errmsg("could not obtain a lock"));
    }
    with_settings([&] {
        pin_setting("lock_timeout", psprintf("%ld", left));
        LockRelationOid(relation, mode);
    });
}

// Takes all the locks, or else none and returns the relation that it could not have in time.
Oid try_locks(const List* relations, LOCKMODE mode, int milliseconds) {
    const TimestampTz deadline = TimestampTzPlusMilliseconds(GetCurrentTimestamp(), milliseconds);
    volatile Oid busy = InvalidOid;
    ErrorData* error = attempted([&] {
        LockRelationOid(linitial_oid(relations), mode);
        for (const Oid relation : Each<Oid>(list_copy_tail(relations, 1))) {
            busy = relation;
            lock_before(relation, mode, deadline);
        }
    });
    if (error != nullptr &&
        (!OidIsValid(busy) || error->sqlerrcode != ERRCODE_LOCK_NOT_AVAILABLE)) {
        ReThrowError(error);
    }
    return error != nullptr ? busy : InvalidOid;
}

}  // namespace

void lock_together(const List* relations, LOCKMODE mode) {
    const int patience = std::min(DeadlockTimeout / 4, LockTimeout > 0 ? LockTimeout : INT_MAX);
    for (int tries = 0; list_length(relations) > 1 && tries < polite_tries; ++tries) {
        // The first try makes nobody wait behind a long transaction.
        const Oid busy = try_locks(relations, mode, tries == 0 ? 0 : patience);
        if (!OidIsValid(busy)) {
            return;
        }
        LOCKTAG tag;
        SET_LOCKTAG_RELATION(tag, MyDatabaseId, busy);
        WaitForLockers(tag, mode, false);
    }
    for (const Oid relation : Each<Oid>(relations)) {
        LockRelationOid(relation, mode);
    }
}

void lock_unused(Oid relation, LOCKMODE mode, const char* purpose) {
    Relation opened = relation_open(relation, mode);
    CheckTableNotInUse(opened, purpose);
    relation_close(opened, NoLock);
}

}  // namespace sketches::pg::rollup

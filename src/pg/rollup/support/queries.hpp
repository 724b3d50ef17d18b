// Running SQL, and plans, under settings of our choice.
#pragma once

#include "pg/rollup/support/nodes.hpp"

extern "C" {
#include <executor/spi.h>
#include <utils/guc.h>
#include <utils/tuplestore.h>
}

namespace sketches::pg::rollup {

// Sets a parameter until the innermost with_settings() ends.
void pin_setting(const char* name, const char* value);
void pin_search_path();

// For SQL that we write out and read again: under other settings a constant could change on the
// way.
void pin_syntax_of_constants();

// If the body fails, the abort of the transaction or savepoint restores the settings.
template <class Body>
void with_settings(Body body) {
    const int level = NewGUCNestLevel();
    body();
    AtEOXact_GUC(false, level);
}

// Runs SQL with only pg_catalog on the search path, on the catalogs as they are now. For each row
// it calls read(column), where column(n) is a value that is not null.
template <class Read>
void select_rows(const char* sql, Read read) {
    with_settings([&] {
        MemoryContext caller_context = CurrentMemoryContext;
        pin_search_path();
        SPI_connect();
        if (SPI_execute(sql, false, 0) < 0) {
            elog(ERROR, "could not execute: %s", sql);
        }
        MemoryContextSwitchTo(caller_context);
        for (uint64 row = 0; SPI_tuptable != nullptr && row < SPI_processed; ++row) {
            read([row](int column) {
                bool is_null = false;
                return SPI_getbinval(SPI_tuptable->vals[row], SPI_tuptable->tupdesc, column + 1,
                                     &is_null);
            });
        }
        SPI_finish();
    });
}

inline void run_sql(const char* statement) {
    select_rows(statement, [](auto /*column*/) {});
}

// The first column of a query.
List* select_oids(const char* query);

// A parse state whose one relation is a table or view. It takes a share lock.
ParseState* reading(Oid relation, bool with_children, bool checks_rights = true);

// SELECT, with some aggregates and no FROM.
Query* aggregates_of_one_row(const List* aggregates);

// One whose relation is a tuplestore, and the environment in which its plan finds that.
ParseState* reading_rows(TupleDesc columns, Alias* alias = nullptr);
QueryEnvironment* environment_of(TupleDesc columns, Tuplestorestate* rows);

PlannedStmt* plan_query(Query* query, int options = 0);

// With the active snapshot.
void run_plan(PlannedStmt* plan, QueryEnvironment* environment, Tuplestorestate* rows);

Tuplestorestate* new_tuplestore();

// Calls visit(slot) for at most so many of a tuplestore's next rows.
template <class Visit>
void each_row(Tuplestorestate* rows, TupleDesc columns, int64 count, Visit visit) {
    TupleTableSlot* slot = MakeSingleTupleTableSlot(columns, &TTSOpsMinimalTuple);
    for (int64 n = 0; n < count && tuplestore_gettupleslot(rows, true, false, slot); ++n) {
        CHECK_FOR_INTERRUPTS();
        slot_getallattrs(slot);
        visit(slot);
    }
    ExecDropSingleTupleTableSlot(slot);
}

// A registered snapshot of all that has been committed, even under REPEATABLE READ.
Snapshot latest_snapshot();

}  // namespace sketches::pg::rollup

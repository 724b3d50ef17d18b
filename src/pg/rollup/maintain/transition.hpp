// Reading a trigger's transition table.
#pragma once

#include "pg/rollup/support/catalog.hpp"

extern "C" {
#include <utils/tuplestore.h>
}

namespace sketches::pg::rollup {

// Other triggers share the tuplestore, so each reader has its own position.
class TransitionRows {
  public:
    TransitionRows(Tuplestorestate* rows, Relation table)
        : rows_(rows),
          position_(tuplestore_alloc_read_pointer(rows, EXEC_FLAG_REWIND)),
          slot_(MakeSingleTupleTableSlot(RelationGetDescr(table), &TTSOpsMinimalTuple)) {
        tuplestore_select_read_pointer(rows_, position_);
        tuplestore_rescan(rows_);
    }

    // Null after the last.
    TupleTableSlot* next() {
        CHECK_FOR_INTERRUPTS();
        tuplestore_select_read_pointer(rows_, position_);
        if (!tuplestore_gettupleslot(rows_, true, false, slot_)) {
            return nullptr;
        }
        slot_getallattrs(slot_);
        return slot_;
    }

    void close() { ExecDropSingleTupleTableSlot(slot_); }

  private:
    Tuplestorestate* rows_;
    int position_;
    TupleTableSlot* slot_;
};

}  // namespace sketches::pg::rollup

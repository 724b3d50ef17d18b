// Telling which groups are *whole*: those whose counted rows are all still in the table.
//
// It sets the number of rows that a group stands for against the number that a count has found, and
// heeds the marks. The counted rows are sorted by group, so that memory holds only a few words of
// each.
#pragma once

#include "pg/rollup/model/keys.hpp"
#include "pg/rollup/model/model.hpp"
#include "pg/rollup/store/table.hpp"

extern "C" {
#include <utils/tuplesort.h>
}

namespace sketches::pg::rollup {

enum class Standing : uint8 {
    whole,
    lost_rows,
    lost_moved_rows,  // rows have left it for a group that has lost rows since
    kept,
    looked_up,
    shares_keys,  // with a group that lacks a key, and so may have counted the same rows
};

struct Finding {
    int64 counted;   // rows
    int64 expected;  // in the table
    int64 found;
    KeySet unknown_keys;  // in which the groups differ that may have counted the same rows
    Standing standing;
    bool is_chosen;
    bool is_stale;

    // Or else the rollup does not show it.
    [[nodiscard]] bool has_rows() const { return counted > 0; }
    [[nodiscard]] bool is_whole() const { return standing == Standing::whole; }
};

// What counting some groups anew gives up.
struct Shortfall {
    int64 groups = 0;
    int64 emptied = 0;
    int64 rows = 0;

    void add(const Finding& finding);
    [[nodiscard]] const char* text() const;
};

class Audit {
  public:
    // The rows to come begin with the model's keys, and have a number of rows in some place.
    Audit(const Model& model, TupleDesc columns, int count_place);

    void add(TupleTableSlot* row);

    // These name a group of which all rows have been added. The second only serves to judge others.
    void choose(Part key) { add_mention(key, chosen); }
    void consult(Part key) { add_mention(key, consulted); }

    // By the parts that a snapshot sees. Nothing can be added after it.
    void judge(PartsTable& table, Snapshot snapshot);

    // Steps through the groups in order, and through the rows of each.
    bool next_group();
    TupleTableSlot* next_row();

    [[nodiscard]] Part key() const { return key_; }
    [[nodiscard]] const Finding& finding() const { return findings()[position_]; }
    [[nodiscard]] const char* group() const { return group_text(key_, model_.layout.types); }

    // Why the group is not whole, as a sentence.
    [[nodiscard]] const char* reason() const;

    [[nodiscard]] Shortfall chosen_shortfall() const;

    void end();

  private:
    struct Move;

    // In the place of a number of rows.
    static constexpr int64 chosen = -1;
    static constexpr int64 consulted = -2;

    [[nodiscard]] std::span<Finding> findings() const {
        return {reinterpret_cast<Finding*>(findings_.data), findings_.len / sizeof(Finding)};
    }

    void add_mention(Part key, int64 kind);
    void rewind();
    TupleTableSlot* next_entry();
    void judge_group(PartsTable& table, Snapshot snapshot);
    KeySet unknown_keys_near(PartsTable& table, Snapshot snapshot) const;
    void judge_moves();

    const Model& model_;
    KeySet keys_looked_up_;
    AttrNumber count_column_;
    KeyOrder order_;
    MemoryContext memory_ = CurrentMemoryContext;
    MemoryContext key_memory_;
    Tuplesortstate* rows_;
    TupleTableSlot* mention_;
    TupleTableSlot* next_;  // empty at the end
    bool is_next_taken_ = false;
    Part key_;
    int64 position_ = -1;
    StringInfoData findings_{};
    List* departures_ = NIL;  // Move: whole groups that rows have left
    List* losses_ = NIL;      // Move: groups that rows have entered, and that have lost rows
};

}  // namespace sketches::pg::rollup

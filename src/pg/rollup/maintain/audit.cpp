#include "pg/rollup/maintain/audit.hpp"

#include <algorithm>

#include "pg/rollup/model/marks.hpp"
#include "pg/rollup/store/removal.hpp"

extern "C" {
#include <catalog/pg_operator.h>
#include <utils/rangetypes.h>
#include <utils/timestamp.h>
}

namespace sketches::pg::rollup {
// What a group's parts say together.
struct Summary {
    int64 rows = 0;
    int64 drift = 0;
    bool is_stale = false;
    bool is_kept = false;
    KeySet moved_keys = 0;
    TimestampTz first_move = DT_NOEND;
    TimestampTz last_move = DT_NOBEGIN;

    void add_moves(NullableDatum span) {
        if (span.isnull) {
            return;
        }
        RangeBound lower;
        RangeBound upper;
        bool is_empty = false;
        range_deserialize(lookup_type_cache(TSTZRANGEOID, TYPECACHE_RANGE_INFO),
                          DatumGetRangeTypeP(span.value), &lower, &upper, &is_empty);
        first_move = std::min(first_move, DatumGetTimestampTz(lower.val));
        last_move = std::max(last_move, DatumGetTimestampTz(upper.val));
    }
};

namespace {

Summary summary_of(PartsTable& table, const Definition& definition, Part key, Snapshot snapshot) {
    const Layout& layout = table.layout();
    Summary summary;
    table.search(key, Among::all, snapshot, no_limit, [&](TupleTableSlot* part) {
        const NullableDatum marks = column_of_slot(part, layout.marks);
        summary.rows += count_in(part, layout.rows);
        summary.drift += count_in(part, layout.columns[definition.drift_place()]);
        summary.is_stale |= has_mark(marks, mark::stale);
        summary.is_kept |= has_mark(marks, mark::kept);
        summary.moved_keys |= moved_keys_in(definition, marks);
        summary.add_moves(column_of_slot(part, layout.columns[definition.moved_place()]));
        return true;
    });
    return summary;
}

Part copy_of_key(TupleTableSlot* row, int key_count) {
    const Part key = new_array<NullableDatum>(key_count);
    for (int n = 0; n < key_count; ++n) {
        key[n] = copy_of_column(row, static_cast<AttrNumber>(n + 1));
    }
    return key;
}

}  // namespace

struct Audit::Move {
    int64 position;
    Part key;
    Summary summary;
};

void Shortfall::add(const Finding& finding) {
    if (!finding.is_whole()) {
        groups += 1;
        emptied += finding.found == 0 ? 1 : 0;
        rows += std::max<int64>(0, finding.expected - finding.found);
    }
}

const char* Shortfall::text() const {
    return psprintf("Groups that are not whole: " INT64_FORMAT
                    ". Of those, with no rows left: " INT64_FORMAT
                    ". Rows that they seem to lack: " INT64_FORMAT ".",
                    groups, emptied, rows);
}

Audit::Audit(const Model& model, TupleDesc columns, int count_place)
    : model_(model),
      keys_looked_up_(model.definition.keys_looked_up()),
      count_column_(static_cast<AttrNumber>(count_place + 1)),
      order_(model.definition),
      key_memory_(AllocSetContextCreate(memory_, "rollup audit", ALLOCSET_SMALL_SIZES)),
      mention_(MakeSingleTupleTableSlot(columns, &TTSOpsVirtual)),
      next_(MakeSingleTupleTableSlot(columns, &TTSOpsMinimalTuple)) {
    // A sort needs a column even if the rollup has no key.
    const int count = std::max(model.definition.key_count(), 1);
    std::array<AttrNumber, INDEX_MAX_KEYS> sorted{count_column_};
    std::array<Oid, INDEX_MAX_KEYS> operators{Int8LessOperator};
    std::array<Oid, INDEX_MAX_KEYS> collations{};
    std::array<bool, INDEX_MAX_KEYS> nulls_first{};
    for (int key = 0; key < model.definition.key_count(); ++key) {
        sorted[key] = static_cast<AttrNumber>(key + 1);
        operators[key] = list_nth_node(SortGroupClause, model.definition.grouping, key)->sortop;
        collations[key] = exprCollation(model.definition.key_at(key));
    }
    rows_ = tuplesort_begin_heap(columns, count, sorted.data(), operators.data(), collations.data(),
                                 nulls_first.data(), maintenance_work_mem, nullptr,
                                 TUPLESORT_RANDOMACCESS);
    initStringInfo(&findings_);
}

void Audit::add(TupleTableSlot* row) {
    tuplesort_puttupleslot(rows_, row);
}

void Audit::add_mention(Part key, int64 kind) {
    ExecStoreAllNullTuple(mention_);
    for (size_t n = 0; n < key.size(); ++n) {
        mention_->tts_values[n] = key[n].value;
        mention_->tts_isnull[n] = key[n].isnull;
    }
    mention_->tts_values[count_column_ - 1] = Int64GetDatum(kind);
    mention_->tts_isnull[count_column_ - 1] = false;
    add(mention_);
}

void Audit::rewind() {
    tuplesort_rescan(rows_);
    tuplesort_gettupleslot(rows_, true, false, next_, nullptr);
    is_next_taken_ = false;
    position_ = -1;
}

// A row or a mention of the present group.
TupleTableSlot* Audit::next_entry() {
    CHECK_FOR_INTERRUPTS();
    if (std::exchange(is_next_taken_, false)) {
        tuplesort_gettupleslot(rows_, true, false, next_, nullptr);
    }
    if (TTS_EMPTY(next_)) {
        return nullptr;
    }
    std::array<NullableDatum, INDEX_MAX_KEYS> key{};
    for (int n = 0; n < std::ssize(key_); ++n) {
        key[n] = column_of_slot(next_, n + 1);
    }
    is_next_taken_ = order_.compare(key_, key) == 0;
    return is_next_taken_ ? next_ : nullptr;
}

TupleTableSlot* Audit::next_row() {
    TupleTableSlot* row = next_entry();
    while (row != nullptr && count_in(row, count_column_) < 0) {
        row = next_entry();
    }
    return row;
}

bool Audit::next_group() {
    while (position_ >= 0 && next_entry() != nullptr) {
    }
    if (TTS_EMPTY(next_)) {
        return false;
    }
    MemoryContextReset(key_memory_);
    key_ = in_memory(key_memory_, [this] { return copy_of_key(next_, model_.layout.key_count); });
    ++position_;
    return true;
}

KeySet Audit::unknown_keys_near(PartsTable& table, Snapshot snapshot) const {
    KeySet near = 0;
    const Part probe = new_array<NullableDatum>(key_.size());
    for (const KeySet unknown : Each<KeySet>(model_.rollup.unknown_keys)) {
        for (int key = 0; key < std::ssize(key_); ++key) {
            probe[key] = has_key(unknown, key) ? null_value : key_[key];
        }
        table.search(probe, Among::all, snapshot, no_limit, [&](TupleTableSlot* part) {
            const NullableDatum marks = column_of_slot(part, model_.layout.marks);
            near |= (unknown_keys_in(model_.definition, marks) & unknown) == unknown ? unknown : 0;
            return true;
        });
    }
    return near;
}

void Audit::judge_group(PartsTable& table, Snapshot snapshot) {
    Finding finding{};
    bool is_mentioned = false;
    while (TupleTableSlot* entry = next_entry()) {
        const int64 count = count_in(entry, count_column_);
        finding.found += std::max<int64>(count, 0);
        finding.is_chosen |= count == chosen;
        is_mentioned |= count < 0;
    }
    const Summary stored = summary_of(table, model_.definition, key_, snapshot);
    finding.expected = stored.rows + stored.drift;
    finding.unknown_keys = unknown_keys_near(table, snapshot) | keys_looked_up_;
    finding.is_stale = stored.is_stale;
    finding.counted = stored.rows;
    if (model_.has_lookups) {
        finding.standing = Standing::looked_up;
    } else if (stored.is_kept) {
        finding.standing = Standing::kept;
    } else if (finding.unknown_keys != 0) {
        finding.standing = Standing::shares_keys;
    } else if (finding.found < finding.expected) {
        finding.standing = Standing::lost_rows;
    }
    appendBinaryStringInfo(&findings_, reinterpret_cast<char*>(&finding), sizeof finding);

    // A group that has just as many rows as entered it had lost its own before they came.
    const bool is_loss =
        stored.drift > 0 && finding.found < finding.expected && finding.found != stored.drift;
    const bool is_departure = stored.drift < 0 && finding.is_whole();
    if (is_mentioned && stored.moved_keys != 0 && (is_loss || is_departure)) {
        in_memory(memory_, [&] {
            KeyList copy(model_.definition);
            copy.add(key_);
            List*& moves = is_loss ? losses_ : departures_;
            moves = lappend(moves, new_copy(Move{position_, copy.keys()[0], stored}));
        });
    }
}

// A group that rows have left has its right number of rows even if they were deleted afterwards. If
// a site is renamed and January's partition is then dropped, the old name's January is the only
// copy. We do not know which rows went where. So a group is spared if one that its rows may have
// entered has surely lost some of the newcomers, or has lost any and no row was left behind to show
// that the loss did not reach this far.
void Audit::judge_moves() {
    for (const Move* from : Each<Move*>(departures_)) {
        Finding& finding = findings()[from->position];
        const bool may_have_lost = std::ranges::any_of(Each<Move*>(losses_), [&](const Move* to) {
            CHECK_FOR_INTERRUPTS();
            return to->summary.last_move >= from->summary.first_move &&
                   (finding.expected <= 0 || findings()[to->position].found < to->summary.drift) &&
                   order_.compare(from->key, to->key,
                                  from->summary.moved_keys | to->summary.moved_keys) == 0;
        });
        finding.standing = may_have_lost ? Standing::lost_moved_rows : Standing::whole;
    }
}

void Audit::judge(PartsTable& table, Snapshot snapshot) {
    tuplesort_performsort(rows_);
    for (rewind(); next_group();) {
        table.for_one_group([&] { judge_group(table, snapshot); });
    }
    judge_moves();
    rewind();
}

const char* Audit::reason() const {
    switch (finding().standing) {
    case Standing::lost_moved_rows:
        return psprintf("Rows have moved from group %s to one that has lost rows.", group());
    case Standing::looked_up:
        return psprintf("Group %s has a join. %s", group(), looked_up_text);
    case Standing::kept:
        return kept_text(group());
    case Standing::shares_keys:
        return psprintf(
            "Group %s shares its rows with one that was counted before a key was added.", group());
    default:
        return lost_rows_text(model_.definition, group(), finding().expected, finding().found);
    }
}

Shortfall Audit::chosen_shortfall() const {
    Shortfall shortfall;
    for (const Finding& finding : findings()) {
        if (finding.is_chosen) {
            shortfall.add(finding);
        }
    }
    return shortfall;
}

void Audit::end() {
    ExecDropSingleTupleTableSlot(mention_);
    ExecDropSingleTupleTableSlot(next_);
    tuplesort_end(rows_);
    MemoryContextDelete(key_memory_);
}

}  // namespace sketches::pg::rollup

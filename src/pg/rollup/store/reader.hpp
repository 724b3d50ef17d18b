// Reading a rollup of format 2.
//
// Its view is a plain scan of the parts, so the planner treats it as a table. Of each group's parts
// one *leads*: it passes the view's filter, and its columns are merged with the others' when a
// query asks for them. So for each part, the scan needs to know its group's other parts.
//
// At first that is a search of the index for each part. But every group of several parts has one in
// the inbox. So a scan of many parts surveys the inbox once, and then knows that the rest are
// alone.
#pragma once

#include <bitset>

#include "pg/rollup/store/table.hpp"
#include "pg/rollup/support/living.hpp"

extern "C" {
#include <utils/hsearch.h>
}

namespace sketches::pg::rollup {

// What one run of a query knows of one table of parts. It reads with the active snapshot, which is
// that query's.
class Reader {
  public:
    // It lasts as long as the query's memory.
    static Reader& of(Oid parts, MemoryContext query_memory);

    [[nodiscard]] Oid parts() const { return parts_; }

    // This calls nothing, and so raises no error.
    [[nodiscard]] bool is_surely_alone(ItemPointerData place) const {
        return is_surveyed_ && !may_have_company_[bit_for(place)];
    }

    // How many parts a part's group has, or 0 unless it leads them.
    int parts_led_by(ItemPointerData place);

    bool is_alone(ItemPointerData place);

    // A column of the group of a part that is not alone.
    NullableDatum merged(ItemPointerData place, AttrNumber column, FmgrInfo* merge);

    // The part that leads the group whose key is in a row.
    std::optional<ItemPointerData> leader_of(TupleTableSlot* key);

  private:
    static constexpr size_t filter_bits = 1 << 16;

    struct Group {
        std::span<ItemPointerData> parts;  // those with rows, the leader first
        List* results;                     // Result
        uint64 generation;                 // of results_memory_, for which the list holds
    };

    struct Entry {
        ItemPointerData place;
        Group* group;
    };

    struct Result {
        AttrNumber column;
        Oid merge;
        int16 length;
        bool is_by_value;
        NullableDatum value;
    };

    static size_t bit_for(ItemPointerData place) {
        // No page has as many parts as this odd number, so neighbours never share a bit.
        return (size_t{place.ip_blkid.bi_lo} * 293 + place.ip_posid) % filter_bits;
    }

    friend class Living<Reader>;
    explicit Reader(Oid parts);

    template <class Body>
    void with_table(Body body);

    Group* known_group(ItemPointerData place);
    Group* group_of(ItemPointerData place);
    Group* search_group(PartsTable& table, TupleTableSlot* part);
    void try_survey(PartsTable& table);
    const Result& merge_column(Group& group, AttrNumber column, FmgrInfo* merge);

    Oid parts_;
    MemoryContext memory_;
    Layout layout_{};
    HTAB* groups_;  // Entry
    int64 searches_ = 0;
    int64 next_survey_;  // at so many searches
    bool is_surveyed_ = false;
    std::bitset<filter_bits> may_have_company_;
    MemoryContext results_memory_;
    uint64 generation_ = 0;
};

}  // namespace sketches::pg::rollup

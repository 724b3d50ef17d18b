#include "pg/rollup/maintain/arrivals.hpp"

extern "C" {
#include <access/heapam.h>
#include <access/visibilitymap.h>
#include <storage/bufmgr.h>
}

namespace sketches::pg::rollup {
namespace {

bool collect_from_page(Relation table, Buffer buffer, Snapshot before, Snapshot now,
                       Tuplestorestate* arrivals) {
    std::array<HeapTupleData, MaxHeapTuplesPerPage> found;
    size_t count = 0;
    bool has_only_grown = true;

    LockBuffer(buffer, BUFFER_LOCK_SHARE);
    Page page = BufferGetPage(buffer);
    const BlockNumber block = BufferGetBlockNumber(buffer);
    const auto last = static_cast<OffsetNumber>(PageGetMaxOffsetNumber(page));
    for (OffsetNumber n = FirstOffsetNumber; n <= last; ++n) {
        ItemId item = PageGetItemId(page, n);
        if (!ItemIdIsNormal(item)) {
            continue;
        }
        HeapTupleData row{ItemIdGetLength(item),
                          {},
                          RelationGetRelid(table),
                          reinterpret_cast<HeapTupleHeader>(PageGetItem(page, item))};
        row.t_self = {{static_cast<uint16>(block >> 16), static_cast<uint16>(block)}, n};
        const bool was_there = HeapTupleSatisfiesVisibility(&row, before, buffer);
        const bool is_there = HeapTupleSatisfiesVisibility(&row, now, buffer);
        has_only_grown &= is_there || !was_there;
        if (is_there && !was_there) {
            found[count++] = row;
        }
    }
    LockBuffer(buffer, BUFFER_LOCK_UNLOCK);

    for (HeapTupleData& row : std::span(found.data(), count)) {
        tuplestore_puttuple(arrivals, &row);
    }
    return has_only_grown;
}

}  // namespace

// While we hold the earlier snapshot, a page that is visible to all has seen no change.
bool collect_arrivals(Relation table, Snapshot before, Snapshot now, Tuplestorestate* arrivals) {
    bool has_only_grown = table->rd_tableam == GetHeapamTableAmRoutine();
    const BlockNumber blocks = has_only_grown ? RelationGetNumberOfBlocks(table) : 0;
    BufferAccessStrategy strategy = GetAccessStrategy(BAS_BULKREAD);
    Buffer map = InvalidBuffer;
    for (BlockNumber block = 0; block < blocks && has_only_grown; ++block) {
        CHECK_FOR_INTERRUPTS();
        if (!VM_ALL_VISIBLE(table, block, &map)) {
            const Buffer buffer =
                ReadBufferExtended(table, MAIN_FORKNUM, block, RBM_NORMAL, strategy);
            has_only_grown = collect_from_page(table, buffer, before, now, arrivals);
            ReleaseBuffer(buffer);
        }
    }
    if (BufferIsValid(map)) {
        ReleaseBuffer(map);
    }
    FreeAccessStrategy(strategy);
    return has_only_grown;
}

}  // namespace sketches::pg::rollup

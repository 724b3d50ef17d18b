#include "pg/rollup/store/recycle.hpp"

#include <algorithm>
#include <utility>

extern "C" {
#include <access/heapam.h>
#include <access/xact.h>
#include <storage/bufmgr.h>
#include <storage/freespace.h>
}

namespace sketches::pg::rollup {
namespace {

// Old versions gather at the end of the table. The bound keeps the cost the same at any size.
constexpr BlockNumber pages_to_search = 128;

// Never waits. Returns 0 for a page that is busy.
Size free_space_after_pruning(Relation table, Buffer buffer) {
    Page page = BufferGetPage(buffer);
    if (!ConditionalLockBuffer(buffer)) {
        return 0;
    }
    // The hint of an UPDATE that found no room. Without it, a page with a tenth free is not pruned.
    if (TransactionIdIsValid(reinterpret_cast<PageHeader>(page)->pd_prune_xid)) {
        PageSetFull(page);
    }
    LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
    heap_page_prune_opt(table, buffer);
    if (!ConditionalLockBuffer(buffer)) {
        return 0;
    }
    const Size space = PageGetHeapFreeSpace(page);
    LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
    return space;
}

// A transaction's own old versions stay until it ends, so a second search would find little.
bool is_first_search(Relation table) {
    static std::array<std::pair<Oid, TransactionId>, 61> searches;
    const std::pair search{RelationGetRelid(table), GetTopTransactionId()};
    return std::exchange(searches[search.first % searches.size()], search) != search;
}

}  // namespace

void recycle_pages(Relation table, ItemPointerData written) {
    if (ItemPointerGetOffsetNumber(&written) != FirstOffsetNumber || !is_first_search(table)) {
        return;
    }
    const BlockNumber end = ItemPointerGetBlockNumber(&written);
    const BlockNumber start = end - std::min(end, pages_to_search);
    for (BlockNumber block = start; block < end; ++block) {
        const Buffer buffer = ReadBuffer(table, block);
        const Size space = free_space_after_pruning(table, buffer);
        ReleaseBuffer(buffer);
        if (space >= BLCKSZ / 2) {
            RecordPageWithFreeSpace(table, block, space);
        }
    }
    FreeSpaceMapVacuumRange(table, start, end);
}

}  // namespace sketches::pg::rollup

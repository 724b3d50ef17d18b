#include "pg/groups/hashed_groups.hpp"

#include <algorithm>

extern "C" {
#include <nodes/execnodes.h>
}

namespace sketches::pg {
namespace {

// How long a log may always be. PostgreSQL leaves this much for each group, since it is the SSPACE
// that sketches.sql declares.
constexpr size_t declared_bytes = 1024;

// While memory is ample, a log of narrow rows may grow this long, since it is quicker than an open
// sketch among many. A wider row takes longer to copy than the sketch would to fetch.
constexpr size_t longest_quick_log = 65536;
constexpr size_t widest_quick_row = 256;

Datum packed_group(const uint8_t* log) {
    return PointerGetDatum(log) << 1 | 1;
}

GroupLogs::End log_of(Datum group) {
    return reinterpret_cast<GroupLogs::End>(group >> 1);
}

// Null unless the call's group is in a hash table. Grouping sets may hash only some of theirs.
MemoryContext hash_table_of(Call call) {
    Node* context = call.info()->context;
    if (context == nullptr || !IsA(context, AggState)) {
        return nullptr;
    }
    const auto* aggregation = castNode(AggState, context);
    return aggregation->curaggcontext == aggregation->hashcontext
               ? aggregation->hashcontext->ecxt_per_tuple_memory
               : nullptr;
}

}  // namespace

// Open groups may fill only half of the table. In a full one, PostgreSQL would write the rows of
// each new group to a temporary file.
HashedGroups::HashedGroups(Call call, MemoryContext table, const StateMethods& methods)
    : GroupLogs(table),
      table_(table),
      ample_bytes_(get_hash_memory_limit() / 2),
      methods_(methods),
      arguments_(call, table) {
    const auto forget = [](Datum site) {
        reinterpret_cast<CallSite*>(DatumGetPointer(site))->groups = nullptr;
    };
    const Datum site = PointerGetDatum(&call.site());
    in_postgres([&] { AggRegisterCallback(call.info(), forget, site); });
}

// A log may always grow to three times its stored state. That spreads the cost of storing it over
// a number of rows that grows with its size.
bool HashedGroups::may_grow(End log, size_t row_size) const {
    const bool is_ample = table_->mem_allocated - spare_bytes() <= ample_bytes_;
    const size_t limit =
        is_ample && row_size <= widest_quick_row ? longest_quick_log : declared_bytes;
    return size_of(log) + row_size <= std::max(limit, 3 * head_size_of(log));
}

inline Datum HashedGroups::step_packed(Call call, End log) {
    if (arguments_.can_log()) {
        const size_t row_size = arguments_.prepare(call);
        if (row_size <= room_at(log) || may_grow(log, row_size)) [[likely]] {
            return packed_group(arguments_.append(call, *this, log));
        }
    }
    return step_and_replay(call, log);
}

Datum HashedGroups::step_and_replay(Call call, End log) {
    const bool stays_open = !is_memory_short();
    MemoryContext home = stays_open ? table_ : CurrentMemoryContext;
    call.info()->args[0] = replay(log, home);
    discard(log);

    call.site().home_of_state = home;
    const Datum state = methods_.step(call);
    call.site().home_of_state = nullptr;
    return stays_open || call.info()->isnull ? state : pack(state);
}

NullableDatum HashedGroups::replay(End log, MemoryContext home) {
    const auto [stored, rows] = read(log);
    NullableDatum state{0, stored.empty()};
    if (!stored.empty()) {
        state.value = PointerGetDatum(methods_.read(stored, home));
    }
    arguments_.site().home_of_state = home;
    state = arguments_.replay(rows, state, methods_.step);
    arguments_.site().home_of_state = nullptr;
    return state;
}

Datum HashedGroups::pack(Datum state) {
    return packed_group(start(methods_.store(DatumGetPointer(state))));
}

Datum HashedGroups::step(Call call, const StateMethods& methods) {
    if (!call.is_null(0) && is_packed(call.datum(0))) [[likely]] {
        return call.site_if_made()->groups->step_packed(call, log_of(call.datum(0)));
    }
    MemoryContext table = hash_table_of(call);
    if (table == nullptr) {
        return methods.step(call);
    }
    HashedGroups*& groups = call.site().groups;
    if (groups == nullptr) {
        groups = new (allocate_in(table, sizeof(HashedGroups))) HashedGroups(call, table, methods);
    }
    return call.is_null(0) ? groups->step_packed(call, groups->start({}))
                           : groups->pack(methods.step(call));
}

void* HashedGroups::state_of(Datum group) {
    auto& groups = static_cast<HashedGroups&>(holder_of(log_of(group)));
    const NullableDatum state = groups.replay(log_of(group), CurrentMemoryContext);
    return state.isnull ? nullptr : DatumGetPointer(state.value);
}

}  // namespace sketches::pg

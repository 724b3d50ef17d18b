// Bounds the memory of a hashed GROUP BY: the hash table's limit, plus about three times what the
// groups' states take when they are stored.
//
// PostgreSQL starts no new groups once its table is full, but those that it has started stay in
// memory however much they grow. And a sketch that is ready to take rows may be forty times as
// large as its stored bytes. So each group is in one of two forms:
//
//   open     an ordinary state, which takes each row as it comes
//   packed   a log: the stored bytes of the state so far, and then the arguments of later rows
//
// A group starts packed, with no stored bytes. For a small group that is also the quicker form,
// since appending a row touches less memory than adding it to a sketch does.
//
// Memory is short once the table has half of its limit, and ample until then. A log that may not
// grow further (see may_grow) is replayed: its state is read, and the transition function is called
// for each row. If memory is ample, the group then stays open. If it is short, the state is stored
// as the start of a new log, and so is that of any open group that gets a row.
//
// Three things follow for an aggregate:
// - Its state must be able to go on after it has been written and read, even while it is empty.
//   One that depends on the order of its rows may then differ a little.
// - Each state_at() on a packed group replays all of its log, so a final function calls it once.
// - A combine function's argument cannot be logged, so it replays the log at each call.
#pragma once

#include "pg/base/call.hpp"
#include "pg/groups/group_logs.hpp"
#include "pg/groups/logged_arguments.hpp"

namespace sketches::pg {

// What HashedGroups needs of an aggregate, whose type of state it does not know.
struct StateMethods {
    Datum (*step)(Call);
    void* (*read)(Bytes stored, MemoryContext home);
    // The bytes are in the current memory context, and the state is destroyed.
    Bytes (*store)(void* state);
};

// A state is aligned, so an odd Datum can stand for a log.
inline bool is_packed(Datum group) {
    return group % 2 == 1;
}

// The groups of one aggregate in a query. It lasts until the hash table is emptied.
class HashedGroups : GroupLogs {
  public:
    // Takes a row for a group that is new or packed, or must be packed, and returns the group.
    // Outside a hash table it just takes the step.
    static Datum step(Call call, const StateMethods& methods);

    // Whether the call's group is open and may stay so.
    [[gnu::always_inline]] static bool can_step_directly(Call call) {
        const CallSite* site = call.site_if_made();
        return !call.is_null(0) && !is_packed(call.datum(0)) &&
               (site == nullptr || site->groups == nullptr || !site->groups->is_memory_short());
    }

    // The state of a packed group, in the current memory context. The group stays as it is.
    static void* state_of(Datum group);

  private:
    HashedGroups(Call call, MemoryContext table, const StateMethods& methods);

    [[nodiscard]] bool is_memory_short() const { return table_->mem_allocated > ample_bytes_; }
    [[nodiscard]] bool may_grow(End log, size_t row_size) const;

    Datum step_packed(Call call, End log);
    Datum step_and_replay(Call call, End log);
    NullableDatum replay(End log, MemoryContext home);
    Datum pack(Datum state);

    MemoryContext table_;
    size_t ample_bytes_;
    const StateMethods& methods_;
    LoggedArguments arguments_;
};

template <Storable State, Datum (*Step)(Call)>
inline constexpr StateMethods methods_of{
    Step,
    [](Bytes stored, MemoryContext home) -> void* {
        return make_in(home, [&](Memory memory) { return State::read(stored, memory); });
    },
    [](void* state) {
        const Datum stored = to_datum(*static_cast<State*>(state));
        static_cast<State*>(state)->~State();
        return from_datum<Bytes>(stored);
    }};

// Makes a transition or combine function of Step, whose state is a State.
template <Storable State, Datum (*Step)(Call)>
[[gnu::always_inline]] inline Datum bounded_step(Call call) {
    if (HashedGroups::can_step_directly(call)) [[likely]] {
        return Step(call);
    }
    return HashedGroups::step(call, methods_of<State, Step>);
}

}  // namespace sketches::pg

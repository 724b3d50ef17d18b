// A growing list of items of bytes, a log, for each of very many groups.
//
// The next row's group is seldom in the processor's cache, so appending does not touch the log's
// memory. A log is a chain of aligned chunks, and is known by the address where it ends, which
// also tells how much room is left. Short items are queued, and then written together.
#pragma once

#include "core/base/bytes.hpp"
#include "pg/base/context_memory.hpp"

namespace sketches::pg {

class GroupLogs {
  public:
    using End = uint8_t*;

    struct Contents {
        Bytes head;    // what the log was started with
        Reader items;  // for take_item()
    };

    explicit GroupLogs(MemoryContext context) : context_(context) {}

    End start(Bytes head);

    // An item is its size in a byte, or in four more after long_mark, and then its bytes.
    static size_t size_in_log(Bytes item) {
        return (item.size() < long_mark ? 1 : 1 + sizeof(uint32_t)) + item.size();
    }

    End append(End end, Bytes item) {
        if (item.size() >= std::min(room_at(end), sizeof(Queued::bytes))) [[unlikely]] {
            return append_at_once(end, item);
        }
        if (queued_ == queue_.size()) [[unlikely]] {
            write_queue();
        }
        Queued& queued = queue_[queued_++];
        queued.place = end;
        queued.bytes[0] = static_cast<uint8_t>(item.size());
        std::copy(item.begin(), item.end(), &queued.bytes[1]);
        return end + 1 + item.size();
    }

    static Bytes take_item(Reader& items) {
        const size_t mark = items.fixed<uint8_t>();
        return items.take(mark < long_mark ? mark : items.fixed<uint32_t>());
    }

    // A copy, in the current memory context.
    Contents read(End end);

    // The chunks of a log that has been read go to other logs.
    void discard(End end);

    // What can be appended without a new chunk.
    static size_t room_at(const uint8_t* end) {
        return -reinterpret_cast<uintptr_t>(end) % chunk_bytes;
    }

    static size_t size_of(End end) { return chunk_of(end)->number * chunk_payload - room_at(end); }
    static size_t head_size_of(End end) { return chunk_of(end)->head_size; }
    static GroupLogs& holder_of(End end) { return *chunk_of(end)->holder; }

    // Of the chunks that were discarded and not yet used again.
    [[nodiscard]] size_t spare_bytes() const { return spare_bytes_; }

  private:
    struct Chunk {
        Chunk* previous;
        GroupLogs* holder;
        uint32_t number;  // from 1
        uint32_t head_size;
    };

    struct Queued {
        End place;
        std::array<uint8_t, 56> bytes;
    };

    // Longer chunks would waste more of a small group's, and shorter ones take longer to follow.
    static constexpr size_t chunk_bytes = 256;
    static constexpr size_t chunk_payload = chunk_bytes - sizeof(Chunk);
    static constexpr size_t long_mark = 255;

    static Chunk* chunk_of(End end) {
        return reinterpret_cast<Chunk*>(end + room_at(end) - chunk_bytes);
    }

    End append_at_once(End end, Bytes item);
    End append_bytes(End end, Bytes bytes);
    void write_queue();
    End add_chunk(const Chunk& chunk);
    void add_slab();

    MemoryContext context_;
    std::span<uint8_t> unused_;  // of the newest slab
    size_t bytes_in_slabs_ = 0;
    Chunk* discarded_ = nullptr;
    size_t spare_bytes_ = 0;
    size_t queued_ = 0;
    std::array<Queued, 32> queue_{};
};

}  // namespace sketches::pg

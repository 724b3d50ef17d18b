#include "pg/groups/group_logs.hpp"

#include <algorithm>
#include <memory>

#include "core/base/prefetch.hpp"

namespace sketches::pg {

// Slabs grow with their number, so that little of the last one goes unused.
void GroupLogs::add_slab() {
    // A memory context gives a larger request a block of just its size, and rounds up a smaller
    // one.
    constexpr size_t least = ALLOCSET_SEPARATE_THRESHOLD + 8 * chunk_bytes;
    size_t size = std::clamp<size_t>(bytes_in_slabs_ / 32, least, size_t{1} << 20);
    void* slab = allocate_in(context_, size);
    bytes_in_slabs_ += size;
    std::align(chunk_bytes, chunk_bytes, slab, size);
    unused_ = {static_cast<uint8_t*>(slab), size};
}

GroupLogs::End GroupLogs::add_chunk(const Chunk& chunk) {
    void* place = discarded_;
    if (discarded_ != nullptr) {
        discarded_ = discarded_->previous;
        spare_bytes_ -= chunk_bytes;
    } else {
        if (unused_.size() < chunk_bytes) {
            add_slab();
        }
        place = unused_.data();
        unused_ = unused_.subspan(chunk_bytes);
    }
    return reinterpret_cast<End>(new (place) Chunk(chunk) + 1);
}

GroupLogs::End GroupLogs::start(Bytes head) {
    return append_bytes(add_chunk({nullptr, this, 1, static_cast<uint32_t>(head.size())}), head);
}

// The processor can wait for the memory of many logs at once.
void GroupLogs::write_queue() {
    const auto items = std::span(queue_).first(std::exchange(queued_, 0));
    for (const Queued& item : items) {
        prefetch_line(item.place);
    }
    for (const Queued& item : items) {
        std::memcpy(item.place, item.bytes.data(), 1 + item.bytes[0]);
    }
}

GroupLogs::End GroupLogs::append_at_once(End end, Bytes item) {
    end = append_bytes(end, std::array{static_cast<uint8_t>(std::min(item.size(), long_mark))});
    if (item.size() >= long_mark) {
        end = append_bytes(end, to_little_endian(static_cast<uint32_t>(item.size())));
    }
    return append_bytes(end, item);
}

GroupLogs::End GroupLogs::append_bytes(End end, Bytes bytes) {
    while (!bytes.empty()) {
        if (room_at(end) == 0) {
            Chunk* full = chunk_of(end);
            end = add_chunk({full, this, full->number + 1, full->head_size});
        }
        const size_t size = std::min(bytes.size(), room_at(end));
        end = std::copy_n(bytes.data(), size, end);
        bytes = bytes.subspan(size);
    }
    return end;
}

void GroupLogs::discard(End end) {
    for (Chunk* chunk = chunk_of(end); chunk != nullptr; spare_bytes_ += chunk_bytes) {
        Chunk* previous = std::exchange(chunk->previous, discarded_);
        discarded_ = std::exchange(chunk, previous);
    }
}

GroupLogs::Contents GroupLogs::read(End end) {
    write_queue();
    const Chunk* chunk = chunk_of(end);
    auto* copy =
        static_cast<uint8_t*>(allocate_in(CurrentMemoryContext, chunk->number * chunk_payload));
    for (; chunk != nullptr; chunk = chunk->previous) {
        std::memcpy(copy + (chunk->number - 1) * chunk_payload, chunk + 1, chunk_payload);
    }
    const Bytes all(copy, size_of(end));
    return {all.first(head_size_of(end)), Reader(all.subspan(head_size_of(end)), "log")};
}

}  // namespace sketches::pg

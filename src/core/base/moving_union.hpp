// The union of a window's rows, of which the oldest can leave.
//
// No row can be taken out of a sketch. But a queue can be kept as two stacks: for the older rows,
// the union from each of them to the newest of those, and for the newer rows one running union. The
// answer is then the union of two, and when the older rows have all left, the newer ones take their
// place. That comes to a constant number of merges for each row, however long the window is.
//
// Writing a sketch costs more than merging one, so the unions are kept only at every few rows, and
// the rows between are merged one by one.
#pragma once

#include <deque>
#include <optional>

#include "core/base/sketch.hpp"

namespace sketches {

// Where a member takes merge, merge(sketch, stored) adds a stored sketch to one in memory.
template <Storable S>
class MovingUnion {
  public:
    // It holds at most `budget` bytes of stored sketches, beside its running union. Three quarters
    // are for the rows.
    MovingUnion(size_t budget, Memory memory) : budget_(budget), memory_(memory), rows_(memory) {}

    template <class Merge>
    void push(Bytes stored, Merge merge) {
        const uint64_t number = entered_++;
        if (!is_overgrown_ && row_bytes_ + stored.size() + sizeof(Row) > budget_ / 4 * 3) {
            first_merged_ = rows_.empty() ? number : rows_.front().number;
            stop_keeping_rows(merge);
        }
        if (is_overgrown_) {
            add_to(running_, stored, memory_, merge);
            return;
        }
        rows_.push_back(
            {number, {stored.begin(), stored.end(), memory_}, Vector<uint8_t>(memory_)});
        row_bytes_ += stored.size() + sizeof(Row);
    }

    // A row without a sketch. It takes no memory, but has its turn to leave.
    void push_null() { ++entered_; }

    // Drops the oldest row. This fails if there is none, or if it was among too many to keep.
    [[nodiscard]] bool pop() {
        if (left_ == entered_ || (is_overgrown_ && left_ == first_merged_)) {
            is_cramped_ = entered_ - left_ > tolerable_merges;
            return false;
        }
        if (!rows_.empty() && rows_.front().number == left_) {
            drop_oldest_sketch();
        }
        ++left_;
        return true;
    }

    // Whether the budget is so small that an answer takes many more merges than it should.
    [[nodiscard]] bool is_cramped() const { return is_cramped_; }

    // Calls use(union), unless no row has a sketch.
    template <class Merge, class Use>
    void with_union(Memory scratch, Merge merge, Use use) {
        if (is_overgrown_) {
            use(*running_);
            return;
        }
        if (rows_.size() >= 2 * stride) {
            if (older_ == 0) {
                make_all_older(scratch, merge);
            }
            advance_running(scratch, merge);
        }
        std::optional<S> all;
        for (size_t i = 0; i < older_; ++i) {
            const bool has_union = !rows_[i].with_later.empty();
            add_to(all, has_union ? rows_[i].with_later : rows_[i].own, scratch, merge);
            if (has_union) {
                break;
            }
        }
        if (in_running_ > 0) {
            add_to(all, running_bytes_, scratch, merge);
        }
        for (size_t i = older_ + in_running_; i < rows_.size(); ++i) {
            add_to(all, rows_[i].own, scratch, merge);
        }
        if (all) {
            use(*all);
        }
    }

  private:
    // An answer then takes five merges on average, and a row two more and half a write.
    static constexpr size_t stride = 4;
    static constexpr size_t tolerable_merges = 4 * stride;

    struct Row {
        uint64_t number;  // of the rows that entered before it, with a sketch or without
        Vector<uint8_t> own;
        Vector<uint8_t>
            with_later;  // its union with the older rows that follow it, if that is kept
    };

    template <class Merge>
    static void add_to(std::optional<S>& sketch, Bytes stored, Memory memory, Merge merge) {
        poll_interrupts();
        if (sketch) {
            merge(*sketch, stored);
        } else {
            sketch.emplace(S::read(stored, memory));
        }
    }

    static void store(S& sketch, Vector<uint8_t>& into, Memory scratch) {
        // Otherwise each write would sort all its rows again.
        if constexpr (requires { sketch.settle(); }) {
            sketch.settle();
        }
        Writer out(scratch);
        sketch.write(out);
        into.assign(out.bytes().begin(), out.bytes().end());
    }

    // If the unions outgrow their quarter of the budget, every other one is dropped.
    template <class Merge>
    void make_all_older(Memory scratch, Merge merge) {
        forget_running();
        older_ = rows_.size();
        std::optional<S> later;
        size_t union_bytes = 0;
        for (size_t count = 1, spacing = stride; count <= older_ && spacing <= older_; ++count) {
            Row& row = rows_[older_ - count];
            add_to(later, row.own, scratch, merge);
            if (count % spacing == 0) {
                store(*later, row.with_later, scratch);
                union_bytes += row.with_later.size();
            }
            for (; union_bytes > budget_ / 4; spacing *= 2) {
                is_cramped_ = std::min(2 * spacing, older_) > tolerable_merges;
                for (size_t odd = spacing; odd <= count; odd += 2 * spacing) {
                    union_bytes -= rows_[older_ - odd].with_later.size();
                    release(rows_[older_ - odd].with_later);
                }
            }
        }
    }

    template <class Merge>
    void advance_running(Memory scratch, Merge merge) {
        if (rows_.size() - older_ - in_running_ >= stride) {
            for (; older_ + in_running_ < rows_.size(); ++in_running_) {
                add_to(running_, rows_[older_ + in_running_].own, memory_, merge);
            }
            store(*running_, running_bytes_, scratch);
        }
    }

    void drop_oldest_sketch() {
        row_bytes_ -= rows_.front().own.size() + sizeof(Row);
        rows_.pop_front();
        if (older_ > 0) {
            --older_;
        } else {
            forget_running();
        }
    }

    void forget_running() {
        running_.reset();
        in_running_ = 0;
    }

    template <class Merge>
    void stop_keeping_rows(Merge merge) {
        forget_running();
        for (; !rows_.empty(); rows_.pop_front()) {
            add_to(running_, rows_.front().own, memory_, merge);
        }
        is_overgrown_ = true;
    }

    size_t budget_;
    Memory memory_;
    std::pmr::deque<Row> rows_;  // the older rows, those in the running union, and the rest
    size_t older_ = 0;
    size_t in_running_ = 0;
    std::optional<S> running_;
    Vector<uint8_t> running_bytes_{memory_};
    size_t row_bytes_ = 0;
    uint64_t entered_ = 0;
    uint64_t left_ = 0;
    bool is_overgrown_ = false;
    bool is_cramped_ = false;
    uint64_t first_merged_ = 0;  // once overgrown, the number of the oldest row with a sketch
};

}  // namespace sketches

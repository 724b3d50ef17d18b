// Space-Saving: the most frequent values, with certain bounds.
//
// The summary counts a limited number of values. No value outside it has more rows than its floor,
// so a newcomer starts at the floor, with the floor as its error. When there are too many values,
// the lowest are dropped, and the floor rises to the highest count among those.
//
// A value's true count always lies between its count less its error, and its count. Raising the
// floor by d takes d from the excess of at least capacity + 1 counts over it, as in Misra and
// Gries's algorithm. So the floor never passes total / (capacity + 1), merged or not, and every
// value with more rows than that is in the summary.
//
// Papers: Metwally, Agrawal and El Abbadi, "Efficient computation of frequent and top-k elements in
// data streams", 2005; and Misra and Gries, "Finding repeated elements", 1982. The first evicts one
// value for each newcomer, and keeps its counts in order in a Stream-Summary to find it. Ours is a
// plain hash table that grows to three times its capacity and then drops the lowest all at once,
// which takes constant time a row on average, whatever the weights.
#pragma once

#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"
#include "core/frequency/item_list.hpp"
#include "core/frequency/labeled_table.hpp"

namespace sketches {

class TopKParams : public SizeParams<TopKParams, int32_t> {
  public:
    static constexpr SketchType type = SketchType::topk;
    static constexpr std::array names{"capacity"};
    // It keeps every value that has over 0.1% of the rows.
    static constexpr Arguments defaults{1000};
    // A round limit, at which a count errs by under a millionth of the total. The table then grows
    // to 3 million entries of 40 bytes, or 120 MB besides their index and labels.
    static constexpr int32_t max_capacity = 1000000;

    explicit TopKParams(int32_t capacity)
        : SizeParams(in_range("capacity", capacity, 1, max_capacity)) {}

    [[nodiscard]] size_t capacity() const { return size(); }
};

class TopK : public SketchBase<TopK, TopKParams> {
  public:
    static constexpr bool keeps_labels = true;

    TopK(const Params& params, Memory memory) : SketchBase(params, memory), table_(memory) {}

    using SketchBase::add;

    // Calls label_of() only if the value is new to the summary.
    template <class LabelOf>
    [[gnu::always_inline]] void add(const Kind& kind, uint64_t hash, int64_t weight,
                                    LabelOf label_of) {
        if (weight <= 0) [[unlikely]] {
            add(kind, hash, weight);
            return;
        }
        admit(kind);
        insert(hash, weight, label_of);
    }

    [[nodiscard]] int64_t total() const { return total_; }

    // The most rows that a value outside the summary can have.
    [[nodiscard]] int64_t floor() const { return floor_; }

    // Without unpacking the items.
    static int64_t stored_total(Bytes bytes) {
        Opened<Params> stored(bytes);
        return stored.kind.is_none() ? 0 : static_cast<int64_t>(stored.body.count(1, INT64_MAX));
    }

    // The estimate is the upper bound.
    [[nodiscard]] IntegerBounds frequency(const Kind& kind, uint64_t hash) const;

    [[nodiscard]] Vector<FrequentItem> top(int32_t n, Memory memory) const;

    // Fails where it might omit one.
    [[nodiscard]] Vector<FrequentItem> heavy_hitters(double fraction, Memory memory) const;

    // The most by which a frequency is too high, as a share of the total.
    [[nodiscard]] double expected_error() const {
        return empty() ? 0 : static_cast<double>(floor_) / static_cast<double>(total_);
    }

  private:
    friend SketchBase;

    struct Count {
        [[nodiscard]] IntegerBounds bounds() const { return {high, high - error, high}; }

        int64_t high;
        int64_t error;
    };
    using Table = LabeledTable<Count>;
    using Entry = Table::Entry;

    [[nodiscard]] bool is_sparse() const {
        return floor_ == 0 && table_.size() <= params().capacity();
    }

    // No count passes the total, so that is the only sum to check.
    template <class LabelOf = NoLabel>
    [[gnu::always_inline]] void insert(uint64_t hash, int64_t weight = 1, LabelOf label_of = {}) {
        total_ = add_counts(total_, weight);
        table_.insert(hash, {floor_, floor_}, label_of).high += weight;
        evict_if_full();
    }

    void evict_if_full() {
        // A larger batch takes more memory, and fewer passes over the table. The 64 keeps a tiny
        // capacity from evicting every few rows.
        constexpr size_t least_batch = 64;
        if (table_.size() >= 3 * params().capacity() + least_batch) [[unlikely]] {
            evict();
        }
    }

    void evict();
    [[nodiscard]] int64_t next_floor() const;
    void absorb(const TopK& other);
    void begin_merge(int64_t total, int64_t floor);
    template <class LabelOf>
    void merge_count(uint64_t hash, Count theirs, int64_t their_floor, LabelOf label_of);
    [[nodiscard]] ItemList item_list(Memory memory) const;

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);
    void absorb_stored(Form form, Reader& in);
    template <class Visit>
    void read_entries(Form form, Reader& stored, Visit visit);

    int64_t total_ = 0;
    int64_t floor_ = 0;
    Table table_;
};

}  // namespace sketches

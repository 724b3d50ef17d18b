// A uniform sample of the distinct values, each whole and with its exact number of rows.
//
// It keeps the k values with the smallest hashes. A value that ends among them was within the limit
// from its first row on, in every part that is merged, so none of its rows is missed. Each distinct
// value has the same chance, however often it occurs. The limit also gives the number of distinct
// values, as that of a kmv does.
//
// Equal values can be spelled differently, as 1.0 and 1.00 are. Of the spellings that it has met,
// it keeps the shortest, and of those the first by bytes, so that the order of the rows does not
// matter.
//
// This is a bottom-k sketch, as in the paper that kmv.hpp names, with a label and a count.
#pragma once

#include "core/base/hash_table.hpp"
#include "core/base/label.hpp"
#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"

namespace sketches {

class SamplerParams : public SizeParams<SamplerParams, int32_t> {
  public:
    static constexpr SketchType type = SketchType::sampler;
    static constexpr std::array names{"k"};
    // About as many rows as anyone looks at. A share of them errs by at most 0.5 / sqrt(100) = 5%.
    static constexpr Arguments defaults{100};
    // As for topk. Two million items of 56 bytes take 112 MB besides their index and labels.
    static constexpr int32_t max_k = 1000000;

    explicit SamplerParams(int32_t k) : SizeParams(in_range("k", k, 1, max_k)) {}

    [[nodiscard]] size_t k() const { return size(); }
};

class Sampler : public SketchBase<Sampler, SamplerParams> {
  public:
    static constexpr bool keeps_labels = true;
    static constexpr uint64_t no_limit = UINT64_MAX;

    struct Kept {
        uint64_t hash;
        int64_t count;
        Bytes label;  // lies in the sketch
    };

    struct Sample {
        Vector<Kept> items;  // by hash
        uint64_t limit;
    };

    Sampler(const Params& params, Memory memory)
        : SketchBase(params, memory), entries_(memory), places_(memory) {}

    using SketchBase::add;

    // Calls label_of() only if the value is within the limit.
    template <class LabelOf>
    [[gnu::always_inline]] void add(const Kind& kind, uint64_t hash, int64_t rows,
                                    LabelOf label_of) {
        admit(kind);
        if (hash <= limit_) [[unlikely]] {
            keep(hash, rows, label_of());
        }
    }

    [[nodiscard]] Sample sample(Memory memory) const;
    [[nodiscard]] double cardinality() const;

    // The relative standard error of cardinality().
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;

    struct Entry {
        uint64_t hash;
        int64_t count;
        uint64_t
            last_image;  // a hash of the value's last bytes in memory, which need no spelling again
        Vector<uint8_t> label;
    };

    [[nodiscard]] bool is_sparse() const {
        return limit_ == no_limit && entries_.size() <= params().k();
    }

    void insert(uint64_t hash) {
        if (hash <= limit_) {
            keep(hash, 1, {});
        }
    }

    void keep(uint64_t hash, int64_t rows, Label label);
    void trim();
    void absorb(const Sampler& other);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);
    void absorb_stored(Form form, Reader& in);

    // Those past the kth, or past a limit that a merge has lowered, stay until there are enough to
    // be worth dropping.
    Vector<Entry> entries_;
    HashTable<uint64_t, uint32_t> places_;  // in entries_, from 1
    size_t label_bytes_ = 0;
    uint64_t limit_ = no_limit;
};

}  // namespace sketches

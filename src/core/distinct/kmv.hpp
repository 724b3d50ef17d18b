// K minimum values: a sample of a set, on which set algebra can be done.
//
// The sample is every hash up to a limit, which falls as far as it takes to leave at most k. The
// count is the sample's size over the share of all hashes that lie within the limit. Two samples
// cut to the lower of their limits are samples of the same values, so the union, intersection or
// difference of the samples is a sample of that of the sets.
//
// The count is exact up to k values. Past that it is unbiased, with a relative standard error of
// about 1 / sqrt(the sample's size). An intersection or a difference keeps only a part of the
// sample, and errs more the smaller that part is.
//
// Paper: Beyer, Haas, Reinwald, Sismanis and Gemulla, "On synopses for distinct-value estimation
// under multiset operations", 2007. We keep the limit beside the sample, so that the result of any
// set operation is a sketch like any other. That is the theta of Dasgupta, Lang, Rhodes and Thaler,
// "A framework for estimating stream expression cardinalities", 2016. A sketch that was begun with
// a weight also counts the rows of each sampled value.
#pragma once

#include <optional>

#include "core/base/hash_table.hpp"
#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"
#include "core/base/statistics.hpp"

namespace sketches {

class KmvParams : public SizeParams<KmvParams, int32_t> {
  public:
    static constexpr SketchType type = SketchType::kmv;
    static constexpr std::array names{"k"};
    // DataSketches' default for Theta, with an error of 1 / sqrt(4096) = 1.6%.
    static constexpr Arguments defaults{4096};
    // At 16 bytes an entry, the largest sample takes 64 MiB of memory.
    static constexpr int32_t max_k = 1 << 22;

    // Below 2 the estimate has no finite variance.
    explicit KmvParams(int32_t k) : SizeParams(in_range("k", k, 2, max_k)) {}

    [[nodiscard]] size_t k() const { return size(); }
};

class Kmv : public SketchBase<Kmv, KmvParams> {
  public:
    using Recent = HashTable<uint64_t, int64_t>;
    using Entry = Recent::Entry;  // a hash, and its count or else 1

    static constexpr uint64_t no_limit = UINT64_MAX;

    struct Sample {
        Vector<Entry> entries;  // ascending
        uint64_t limit;

        // The chance that a value has of being sampled.
        [[nodiscard]] double chance() const { return chance_within(limit); }
        void trim(size_t k);
    };

    Kmv(const Params& params, Memory memory)
        : SketchBase(params, memory), settled_{Vector<Entry>(memory), no_limit}, recent_(memory) {}

    // Makes a sketch from all of a set's hashes up to a limit, given in ascending order.
    static Kmv of_sample(const Params& params, const Kind& kind, std::span<const uint64_t> hashes,
                         uint64_t limit, Memory memory);

    [[nodiscard]] Sample sample(Memory memory) const;

    // Keeps the values that the other holds too, each with the lesser count.
    void intersect(const Kmv& other);

    // Keeps the values that the other does not hold, with their counts.
    void subtract(const Kmv& other);

    [[nodiscard]] bool is_counted() const { return counting_ == Counting::counted; }
    [[nodiscard]] double cardinality() const;
    [[nodiscard]] Bounds bounds(double confidence) const;

    // The relative standard error of cardinality().
    [[nodiscard]] double expected_error() const;

    // The number of values in both. None if no value of the smaller set is in both samples' reach.
    [[nodiscard]] std::optional<double> intersection_cardinality(const Kmv& other) const;

    // What is left of this sample once it is cut to the other's limit, as every comparison cuts it.
    struct Reach {
        size_t sampled;
        size_t reached;
        double own_chance;
        double other_chance;
    };
    [[nodiscard]] Reach reach_within(const Kmv& other) const;

    // Whether a stored sketch counts rows. This does not unpack its sample.
    static bool is_stored_counted(Bytes bytes);

    // Each is 0 if the samples share nothing. The last two need counts.
    [[nodiscard]] double jaccard(const Kmv& other) const;
    [[nodiscard]] double weighted_jaccard(const Kmv& other) const;
    [[nodiscard]] double cosine(const Kmv& other) const;

    // The rest need counts too. This is their sum over all values, which is unbiased.
    [[nodiscard]] double total() const;
    [[nodiscard]] Bounds total_bounds(double confidence) const;

    struct Concentration {
        size_t heavy;  // the fewest sampled values that hold over half of the sampled counts
        size_t sampled;
        bool is_exact;
    };
    [[nodiscard]] Concentration concentration() const;

    void keep_counts_within(int64_t least, int64_t most);

    // How many values have each count, from the least.
    struct Frequency {
        int64_t count;
        double cardinality;
    };
    [[nodiscard]] Vector<Frequency> frequencies(Memory memory) const;

  private:
    friend SketchBase;

    // Whether the sketch counts rows. The first value or sketch that it is given decides.
    enum class Counting : uint8_t { undecided, plain, counted };

    [[nodiscard]] bool is_sparse() const;

    void insert(uint64_t hash) {
        if (hash <= settled_.limit) [[unlikely]] {
            keep(hash, 1, Counting::plain);
        }
    }

    void insert(uint64_t hash, int64_t weight) {
        if (hash <= settled_.limit) [[unlikely]] {
            keep(hash, weight, Counting::counted);
        }
    }

    void keep(uint64_t hash, int64_t count, Counting if_first);
    void absorb(const Kmv& other);
    void meet(const Kmv& other);
    void settle();
    void check_counted() const;
    [[nodiscard]] Sample counted_sample() const;
    void replace_sample(Sample sample);

    template <class Use>
    auto with_sample(Use use) const;
    template <class Visit>
    uint64_t for_each_pair(const Kmv& other, Visit visit) const;
    template <class Combine>
    void filter(const Kmv& other, Combine combine);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);
    void absorb_stored(Form form, Reader& in);
    void lower_limit(uint64_t limit);

    // New hashes wait in a table until there are enough to be worth sorting in.
    Sample settled_;
    Recent recent_;
    Counting counting_ = Counting::undecided;
};

}  // namespace sketches

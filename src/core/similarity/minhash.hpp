// A MinHash signature, made by SuperMinHash: how alike two sets are.
//
// Each value visits the slots in a random order of its own. To the slot that it visits at step j,
// its level, it offers the mark j + a random fraction, and a slot keeps the least mark. Any value
// of two sets' union is as likely as another to win a slot, and the signatures agree there if the
// winner is in both sets. So they agree with a chance equal to the Jaccard index J.
//
// The share of slots that agree estimates J without bias, with a variance of at most about
// J (1 - J) / size. Small sets err less, because the levels spread the wins evenly among the
// values. The levels also save work: once every slot holds a mark below j, no value needs to go as
// far as level j, so the work for each value is constant on average.
//
// Papers: Broder, "On the resemblance and containment of documents", 1997; and Ertl,
// "SuperMinHash - a new minwise hashing algorithm for Jaccard similarity estimation", 2017. Unlike
// Ertl, we offer values in batches, which need fewer levels and give the same marks. A mark is kept
// in 32 bits (minhash_slots.hpp), half the room of a double.
#pragma once

#include "core/base/hash_table.hpp"
#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"
#include "core/similarity/minhash_slots.hpp"

namespace sketches {

class MinHashParams : public SizeParams<MinHashParams, uint16_t> {
  public:
    static constexpr SketchType type = SketchType::minhash;
    static constexpr std::array names{"size"};
    // The marks take 512 bytes, and the standard error is at most 0.5 / sqrt(128) = 4.4%.
    static constexpr Arguments defaults{128};
    // The largest signature takes 64 KiB, with a standard error of at most 0.5 / sqrt(2^14) = 0.4%.
    static constexpr int32_t max_size = 16384;

    explicit MinHashParams(int32_t size) : SizeParams(in_range("size", size, 1, max_size)) {}

    using SizeParams::size;
};

class MinHash : public SketchBase<MinHash, MinHashParams> {
  public:
    class View;

    MinHash(const Params& params, Memory memory)
        : SketchBase(params, memory), marks_(memory), waiting_(memory), levels_(params.size()) {}

    // A hint at how many values will come, which saves time.
    void expect(size_t values) { waiting_.reserve(std::min(values, 2 * params().size())); }

    // Keeps only the low bits of each mark (Li and König, "b-Bit minwise hashing", 2010). Nothing
    // can be added afterwards.
    void truncate(int32_t bits);

    [[nodiscard]] int bits() const { return bits_; }
    [[nodiscard]] bool is_truncated() const { return bits_ != Mark::bits; }

    // The greatest standard error of a Jaccard estimate, which it has when half the slots agree.
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;

    [[nodiscard]] static bool is_sparse() { return false; }

    void insert(uint64_t hash);
    void absorb(const MinHash& other);
    void offer_waiting(Vector<uint32_t>& marks) const;

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);

    Vector<uint32_t> marks_;  // none until the first values are offered

    // While several levels still matter, values wait here. That drops repeats, and a batch needs
    // fewer levels than its values would one by one.
    HashTable<uint64_t> waiting_;
    size_t levels_;  // no later level can lower a mark
    int bits_ = Mark::bits;
};

}  // namespace sketches

// A blocked Bloom filter: whether a value may have been added.
//
// A hash chooses one block, the size of a cache line, and a few bits in it. A small set is kept as
// its hashes instead. The form depends on the number of hashes alone, so the same set gives the
// same bytes however it was put together.
#pragma once

#include "core/membership/bloom_shape.hpp"
#include "core/membership/filter_view.hpp"

namespace sketches {

using BloomParams = FilterParams<BloomShape<SketchType::bloom, 1>>;

// The blocks of a dense filter, read where they lie.
class BloomBits {
  public:
    using Shape = BloomParams::Shape;

    BloomBits(const Shape& shape, Bytes blocks) : shape_(shape), blocks_(blocks) {}
    BloomBits(const Shape& shape, Reader& in) : BloomBits(shape, in.take(shape.bytes())) {}

    [[nodiscard]] bool contains(uint64_t hash) const { return shape_.has_bits(blocks_, hash); }
    [[nodiscard]] double fp_rate() const { return shape_.fp_rate(Shape::fills_of(blocks_)); }
    [[nodiscard]] double cardinality() const {
        return shape_.cardinality(Shape::fills_of(blocks_));
    }

  private:
    Shape shape_;
    Bytes blocks_;
};

class Bloom : public SketchBase<Bloom, BloomParams> {
  public:
    using View = FilterView<Params, BloomBits>;

    Bloom(const Params& params, Memory memory)
        : SketchBase(params, memory), blocks_(memory), hashes_(memory) {}

    void prefetch(uint64_t hash) const {
        if (!is_sparse()) {
            params().shape().prefetch_block(blocks_, hash);
        }
    }

    // Afterwards the filter holds every value that both held.
    void intersect(const Bloom& other);

    // The false-positive rate at the present load.
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;

    [[nodiscard]] bool is_sparse() const { return blocks_.empty(); }
    [[nodiscard]] BloomBits bits() const { return {params().shape(), blocks_}; }

    void insert(uint64_t hash);
    void set_bits(uint64_t hash);
    void make_dense();
    void absorb(const Bloom& other);
    void keep_hashes(const Bloom& listed, const Bloom& filter);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);

    Vector<uint8_t> blocks_;
    HashTable<uint64_t> hashes_;
};

}  // namespace sketches

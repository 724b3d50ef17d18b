// A blocked Bloom filter: whether a value may have been added.
//
// A hash chooses one block, the size of a cache line, and a few bits in it. A small set is kept as
// its hashes instead. The form depends on the number of hashes alone, so the same set gives the
// same bytes however it was put together.
#pragma once

#include "core/base/hash_table.hpp"
#include "core/membership/bloom_params.hpp"

namespace sketches {

class Bloom : public SketchBase<Bloom, BloomParams> {
  public:
    class View;

    Bloom(const Params& params, Memory memory)
        : SketchBase(params, memory), blocks_(memory), hashes_(memory) {}

    // Afterwards the filter holds every value that both held.
    void intersect(const Bloom& other);

    // The false-positive rate at the present load.
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;

    [[nodiscard]] bool is_sparse() const { return blocks_.empty(); }

    void insert(uint64_t hash);
    void make_dense();
    void absorb(const Bloom& other);
    void keep_hashes(const Bloom& listed, const Bloom& filter);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);

    Vector<uint8_t> blocks_;
    HashTable<uint64_t> hashes_;
};

// Answers from a stored filter where it lies. Making one takes constant time.
class Bloom::View {
  public:
    explicit View(Bytes bytes);

    [[nodiscard]] const Params& params() const { return stored_.params; }
    [[nodiscard]] bool contains(const Kind& kind, uint64_t hash) const;
    [[nodiscard]] double fp_rate() const;

    // Infinite once every bit is set.
    [[nodiscard]] double cardinality() const;

    // About how many values it takes to set every bit.
    [[nodiscard]] double saturating_cardinality() const;

  private:
    [[nodiscard]] double values_for_fill(double fill) const;

    Opened<Params> stored_;
    Bytes blocks_;
    StoredArray<uint64_t> hashes_;
};

}  // namespace sketches

// Probabilistic counting with stochastic averaging: a count of distinct values in the fewest bytes.
//
// The sketch is a matrix of bits, with one of Flajolet and Martin's bitmaps in each row. A hash's
// low bits choose a row and its leading zeros a column, so each column is hit half as often as the
// one before. The bits of a column are alike in chance, which is all that the estimate and the
// coder need, so the matrix is kept by columns. While few bits are set they are listed instead.
#pragma once

#include <bit>

#include "core/base/hash_table.hpp"
#include "core/base/statistics.hpp"
#include "core/distinct/folding_sketch.hpp"

namespace sketches {

struct PcsaParams : Log2mParams<PcsaParams, SketchType::pcsa, 16> {
    static constexpr size_t max_columns = 64 - max_log2m;

    explicit PcsaParams(int32_t log2m) : Log2mParams(log2m) {}

    [[nodiscard]] size_t rows() const { return size_t{1} << log2m(); }
    [[nodiscard]] size_t column_words() const { return (rows() + 63) / 64; }

    // In proportion to the rows, so that a dense sketch never folds into a sparse one.
    [[nodiscard]] size_t max_listed() const { return rows() / 32; }
};

class Pcsa : public FoldingSketch<Pcsa, PcsaParams> {
  public:
    // The number of bits set in each column.
    using Fills = std::array<size_t, Params::max_columns>;

    Pcsa(const Params& params, Memory memory)
        : FoldingSketch(params, memory), words_(memory), cells_(memory) {}

    [[nodiscard]] double cardinality() const;
    [[nodiscard]] Bounds bounds(double confidence) const;

    // The relative standard error of cardinality().
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;
    friend FoldingSketch;

    [[nodiscard]] bool is_sparse() const { return words_.empty(); }
    [[nodiscard]] size_t columns() const { return words_.size() / params().column_words(); }

    [[nodiscard]] std::span<const uint64_t> words_of(size_t column) const {
        return std::span(words_).subspan(column * params().column_words(), params().column_words());
    }

    void insert(uint64_t hash) {
        set(hash, std::countl_zero(hash | uint64_t{1} << Params::max_log2m));
    }

    // Only the low bits of the row count, which is what folds a finer sketch.
    void set(uint64_t row, size_t column) {
        row &= params().rows() - 1;
        const size_t word = column * params().column_words() + row / 64;
        if (word < words_.size()) [[likely]] {
            words_[word] |= uint64_t{1} << row % 64;
        } else {
            set_outside(row, column);
        }
    }

    void set_cell(uint64_t cell) { set(cell / Params::max_columns, cell % Params::max_columns); }
    void set_outside(size_t row, size_t column);
    void make_dense(size_t least_columns);
    void absorb_no_coarser(const Pcsa& other);
    [[nodiscard]] Fills fills() const;

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);
    void absorb_stored(Form form, Reader& in);
    void absorb_stored_columns(Reader& in);

    Vector<uint64_t> words_;     // up to the last column that has a bit set
    HashTable<uint32_t> cells_;  // row * max_columns + column
};

}  // namespace sketches

// The shape of a blocked Bloom filter, whose cells are bits or counters.
#pragma once

#include "core/base/aligned_bytes.hpp"
#include "core/base/hash_list.hpp"
#include "core/base/vectorized.hpp"
#include "core/membership/filter_params.hpp"

namespace sketches {

struct BlockShape {
    // A round limit. Past 18 million values, hashes of 64 bits collide more often than this.
    static constexpr double min_fp_rate = 1e-12;
    static constexpr int max_cells_per_value = 40;  // log2(1 / min_fp_rate)
    // The bits of a 64-byte cache line.
    static constexpr size_t block_cells = 512;

    // How many blocks have each number of cells in use.
    using Fills = std::array<uint32_t, block_cells + 1>;

    uint32_t blocks;
    uint8_t cells_per_value;

    static std::optional<BlockShape> smallest(int64_t capacity, double fp_rate, int64_t max_blocks);

    [[nodiscard]] size_t block_of(uint64_t hash) const { return scale_hash(hash, blocks); }

    // Calls visit(cell) for each of a hash's cells, counted from the start of its block.
    template <class Visit>
    void for_each_place(uint64_t hash, Visit visit) const {
        for (int left = cells_per_value; left > 0; --left) {
            hash = next_hash(hash);
            visit(hash >> (64 - std::countr_zero(block_cells)));
        }
    }

    // Whether a hash's cells are all set in a bitmap. It looks at every one, since stopping at the
    // first clear one would be an unpredictable branch.
    [[nodiscard]] bool has_bits(Bytes bitmap, uint64_t hash) const {
        const StoredArray<uint64_t> words(bitmap.subspan(block_of(hash) * (block_cells / 8)));
        uint64_t all = 1;
        for_each_place(hash, [&](size_t bit) { all &= words[bit / 64] >> bit % 64; });
        return all != 0;
    }

    [[nodiscard]] double fp_rate(const Fills& fills) const;

    // Infinite once every cell is in use.
    [[nodiscard]] double cardinality(const Fills& fills) const;

    // About how many values it takes to use every cell.
    [[nodiscard]] double saturating_cardinality() const;

    bool operator==(const BlockShape&) const = default;

    void write(Writer& out) const {
        out.fixed<uint32_t>(blocks);
        out.fixed<uint8_t>(cells_per_value);
    }
};

template <SketchType Type, size_t CellBits>
struct BloomShape : BlockShape {
    static constexpr SketchType type = Type;
    static constexpr size_t block_bytes = block_cells * CellBits / 8;
    static constexpr uint32_t max_blocks = max_body_bytes / block_bytes;

    static std::optional<BloomShape> smallest(int64_t capacity, double fp_rate) {
        const auto shape = BlockShape::smallest(capacity, fp_rate, max_blocks);
        return shape ? std::optional(BloomShape{*shape}) : std::nullopt;
    }

    static BloomShape read(Reader& in) { return {{in.fixed<uint32_t>(), in.fixed<uint8_t>()}}; }

    [[nodiscard]] size_t bytes() const { return blocks * block_bytes; }
    [[nodiscard]] size_t max_listed(int64_t /*capacity*/) const {
        return max_listed_beside(blocks * block_cells / 8);
    }

    [[nodiscard]] bool suits(int64_t /*capacity*/) const {
        return blocks >= 1 && blocks <= max_blocks && cells_per_value >= 1 &&
               cells_per_value <= max_cells_per_value;
    }

    [[nodiscard]] auto* block_in(auto& cells, uint64_t hash) const {
        return cells.data() + block_of(hash) * block_bytes;
    }

    void prefetch_block(const AlignedBytes& cells, uint64_t hash) const {
        for (size_t i = 0; i < block_bytes; i += cache_line) {
            prefetch_line(block_in(cells, hash) + i);
        }
    }

    // A quick test that a filter is not overfull, by its first 128 blocks alone. Those tell its
    // load to within 5% at the least rate, and to within 1.3% at the default, so a load that seems
    // below 85% of the capacity is safe. False means only that the whole filter must be looked at.
    [[nodiscard]] bool has_room(Bytes cells, int64_t capacity) const {
        const BlockShape sample{std::min<uint32_t>(blocks, 128), cells_per_value};
        const double values =
            sample.cardinality(fills_of(cells.first(sample.blocks * block_bytes)));
        return sample.blocks < blocks &&
               values / sample.blocks * blocks < 0.85 * static_cast<double>(capacity);
    }

    static Fills fills_of(Bytes cells) {
        return vectorized([cells] {
            constexpr uint64_t lowest_bits = UINT64_MAX / ((1U << CellBits) - 1);
            Fills fills{};
            for (size_t start = 0; start < cells.size(); start += block_bytes) {
                poll_interrupts_at(start / block_bytes);
                const StoredArray<uint64_t> words(cells.subspan(start, block_bytes));
                int fill = 0;
                for (size_t i = 0; i < words.size(); ++i) {
                    // Gathers each cell's bits into its lowest, which is then set if the cell is
                    // not 0.
                    uint64_t in_use = words[i];
                    for (size_t shift = 1; shift < CellBits; shift *= 2) {
                        in_use |= in_use >> shift;
                    }
                    fill += std::popcount(in_use & lowest_bits);
                }
                ++fills[fill];
            }
            return fills;
        });
    }
};

}  // namespace sketches

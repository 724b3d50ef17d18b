// From a capacity and a false-positive rate to the shape of a blocked Bloom filter.
#pragma once

#include "core/base/sketch.hpp"

namespace sketches {

class BloomParams {
  public:
    using Arguments = std::tuple<int64_t, double>;
    static constexpr SketchType type = SketchType::bloom;
    static constexpr std::array names{"capacity", "fp_rate"};
    static constexpr Arguments defaults{100000, 0.01};
    static constexpr size_t block_bytes = 64;
    static constexpr size_t block_bits = block_bytes * 8;

    struct Shape {
        uint32_t blocks;
        uint8_t bits_per_value;

        bool operator==(const Shape&) const = default;
    };

    BloomParams(int64_t capacity, double fp_rate);

    [[nodiscard]] Arguments arguments() const { return {capacity_, fp_rate_}; }
    [[nodiscard]] int64_t capacity() const { return capacity_; }
    [[nodiscard]] double fp_rate() const { return fp_rate_; }
    [[nodiscard]] size_t blocks() const { return shape_.blocks; }
    [[nodiscard]] int bits_per_value() const { return shape_.bits_per_value; }

    // A list this long takes half the room of the blocks, and its table in memory no more.
    [[nodiscard]] size_t max_listed() const {
        return std::min(blocks() * block_bytes / 16, size_t{1} << 20);
    }

    bool operator==(const BloomParams&) const = default;

    // The shape is stored too, so that no reader has to repeat floating-point arithmetic.
    void write(Writer& out) const;
    static BloomParams read(Reader& in);

  private:
    BloomParams(int64_t capacity, double fp_rate, Shape shape);

    int64_t capacity_;
    double fp_rate_;
    Shape shape_;
};

}  // namespace sketches

// What hll and pcsa share: 2^log2m cells, which fold into those of any smaller log2m.
#pragma once

#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"

namespace sketches {

template <class Self, SketchType Type, int MaxLog2m>
class Log2mParams : public SizeParams<Self, uint8_t> {
  public:
    static constexpr SketchType type = Type;
    static constexpr std::array names{"log2m"};
    // postgresql-hll's default, at which a HyperLogLog errs by 1.04 / sqrt(2^11) = 2.3%.
    static constexpr std::tuple<int32_t> defaults{11};
    // With 16 registers, a HyperLogLog already errs by about 1.04 / 4 = 26%.
    static constexpr int min_log2m = 4;
    static constexpr int max_log2m = MaxLog2m;

    explicit Log2mParams(int32_t log2m)
        : SizeParams<Self, uint8_t>(in_range("log2m", log2m, min_log2m, max_log2m)) {}

    [[nodiscard]] int log2m() const { return static_cast<int>(this->size()); }
};

// In place of absorb(), Self supplies absorb_no_coarser(other).
template <class Self, Parameters P>
class FoldingSketch : public SketchBase<Self, P> {
    using Base = SketchBase<Self, P>;

  public:
    using Base::Base;
    using Base::params;

    // The sketch that the same values would have given at a size that is no greater.
    [[nodiscard]] Self folded(const P& coarser, Memory memory) const {
        in_range("log2m", coarser.log2m(), P::min_log2m, params().log2m());
        Self result(coarser, memory);
        if (!this->empty()) {
            result.admit(this->kind());
            result.absorb_no_coarser(this->self());
        }
        return result;
    }

  private:
    friend Base;

    void absorb(const Self& other) {
        if (other.params().log2m() < params().log2m()) {
            this->self() = folded(other.params(), this->memory());
        }
        this->self().absorb_no_coarser(other);
    }
};

}  // namespace sketches

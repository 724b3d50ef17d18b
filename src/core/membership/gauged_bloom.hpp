// A Bloom filter under construction, with a count of its distinct values beside it.
//
// A filter that was given far too many has every bit set, and cannot tell what capacity it needed.
#pragma once

#include "core/distinct/hll.hpp"
#include "core/membership/bloom.hpp"
#include "core/membership/pipelined.hpp"

namespace sketches {

class GaugedBloom {
  public:
    using Params = BloomParams;
    using Item = Bloom::Item;

    GaugedBloom(const Params& params, Memory memory)
        : filter_(params, memory), gauge_(HllParams(gauge_log2m), memory) {}

    [[nodiscard]] const Params& params() const { return filter_.params(); }
    [[nodiscard]] const Bloom& filter() const { return filter_.filter(); }
    [[nodiscard]] const Hll& gauge() const { return gauge_; }

    void add(const Kind& kind, Item hash) {
        filter_.add(kind, hash);
        gauge_.add(kind, hash);
    }

    void merge(const GaugedBloom& other) {
        filter_.merge(other.filter_);
        gauge_.merge(other.gauge_);
    }

    [[nodiscard]] GaugedBloom copy(Memory memory) const {
        return {filter_.copy(memory), gauge_.copy(memory)};
    }

    void write(Writer& out) const {
        out.nested(gauge_);
        filter_.write(out);
    }

    static GaugedBloom read(Bytes bytes, Memory memory) {
        Reader in(bytes, name_of(Params::type));
        Hll gauge = Hll::read(in.nested(), memory);
        return {Pipelined<Bloom>::read(in.rest(), memory), std::move(gauge)};
    }

  private:
    static constexpr int gauge_log2m = 10;

    GaugedBloom(Pipelined<Bloom> filter, Hll gauge)
        : filter_(std::move(filter)), gauge_(std::move(gauge)) {}

    Pipelined<Bloom> filter_;
    Hll gauge_;
};

}  // namespace sketches

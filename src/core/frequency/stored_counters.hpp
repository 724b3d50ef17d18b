// The stored body that cms and count_sketch share, read where it lies.
#pragma once

#include <cstdlib>

#include "core/base/bits.hpp"
#include "core/base/hash_list.hpp"
#include "core/base/header.hpp"

namespace sketches {

// Counts as a packed array of magnitudes and, if they are signed, one of signs.
template <bool IsSigned>
class PackedCounts {
  public:
    PackedCounts() = default;
    PackedCounts(Reader& in, size_t count)
        : magnitudes_(in, count), signs_(IsSigned ? PackedArray(in, count) : PackedArray()) {}

    int64_t operator[](size_t i) const {
        return IsSigned && signs_[i] != 0 ? -magnitudes_[i] : magnitudes_[i];
    }

    static void write(Writer& out, std::span<const int64_t> counts) {
        if constexpr (IsSigned) {
            Vector<int64_t> fields(counts.size(), out.memory());
            std::transform(counts.begin(), counts.end(), fields.begin(),
                           [](int64_t count) { return std::abs(count); });
            PackedArray::write(out, fields);
            std::transform(counts.begin(), counts.end(), fields.begin(),
                           [](int64_t count) { return count < 0 ? 1 : 0; });
            PackedArray::write(out, fields);
        } else {
            PackedArray::write(out, counts);
        }
    }

  private:
    PackedArray magnitudes_;
    PackedArray signs_;
};

template <class Counts>
Int128 sum_of_counts(const Counts& counts, size_t first, size_t size) {
    Int128 sum = 0;
    for (size_t i = first; i < first + size; ++i) {
        sum += counts[i];
    }
    return sum;
}

// Reading one takes constant time, and stops before the candidates.
template <class Params>
struct StoredCounters {
    StoredCounters(Form form, const Params& params, Reader& in) {
        if (form == Form::empty) {
            return;
        }
        if constexpr (Params::is_signed) {
            const uint64_t field = in.varint();
            total = static_cast<int64_t>(field >> 1) * ((field & 1) != 0 ? -1 : 1);
        } else {
            total = static_cast<int64_t>(in.count(1, INT64_MAX));
        }
        if (form == Form::sparse) {
            hashes = take_hash_list(in, params.max_listed());
        }
        counts = {in, form == Form::sparse ? hashes.size() : params.counters()};
    }

    int64_t total = 0;
    StoredArray<uint64_t> hashes;            // none if it is dense
    PackedCounts<Params::is_signed> counts;  // one for each hash, or the counters
};

// Answers from a stored sketch without unpacking it.
template <class Params>
class CounterView {
  public:
    explicit CounterView(Bytes bytes)
        : stored_(bytes), body_(stored_.form, stored_.params, stored_.body) {}

    [[nodiscard]] int64_t total() const { return body_.total; }

    [[nodiscard]] int64_t frequency(const Kind& kind, uint64_t hash) const {
        stored_.check_kind(kind);
        return estimate(hash);
    }

  protected:
    [[nodiscard]] bool is_dense() const { return stored_.form == Form::dense; }

    [[nodiscard]] int64_t estimate(uint64_t hash) const {
        if (is_dense()) {
            return stored_.params.estimate(hash, body_.counts);
        }
        const size_t place = body_.hashes.find(hash);
        return place < body_.hashes.size() ? body_.counts[place] : 0;
    }

    Opened<Params> stored_;
    StoredCounters<Params> body_;
};

}  // namespace sketches

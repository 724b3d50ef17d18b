// The distribution that a stored range_cms describes.
#pragma once

#include "core/rank/range_cms.hpp"
#include "core/rank/staircase.hpp"

namespace sketches {

class RangeCmsRanks {
  public:
    using Value = int64_t;

    static RangeCmsRanks read(Bytes bytes, Memory memory) {
        return RangeCmsRanks(RangeCms::read(bytes, memory));
    }

    [[nodiscard]] int64_t count() const { return buckets_.count(); }

    // The rows with low <= value < high. The estimate is the upper bound, which is certain.
    [[nodiscard]] IntegerBounds bounds(int64_t low, int64_t high, double confidence) const;
    [[nodiscard]] int64_t rows_between(int64_t low, int64_t high) const {
        return bounds(low, high, 0.5).estimate;
    }

    // The rest need a count above 0. Sums of estimates could fall as the value rises, so these
    // share each bucket's exact count among its parts, in proportion to their estimates.
    [[nodiscard]] int64_t min() const { return buckets_.min(); }
    [[nodiscard]] int64_t max() const { return buckets_.max(); }
    [[nodiscard]] int64_t quantile(double q) const;
    [[nodiscard]] int64_t rows_below(int64_t value) const;
    [[nodiscard]] int64_t rows_up_to(int64_t value) const {
        return value >= max() ? count() : rows_below(value + 1);
    }

  private:
    explicit RangeCmsRanks(RangeCms sketch);

    static Staircase<int64_t> exact_counts(const RangeCms& sketch);

    // A key has these bits set if it is the last of its bucket.
    [[nodiscard]] uint64_t bucket_mask() const {
        return low_bits_or_all(2 * sketch_.hashed_levels());
    }

    [[nodiscard]] int64_t rows_in_buckets(uint64_t first_key, uint64_t last_key) const;
    [[nodiscard]] int64_t estimate(int level, uint64_t range) const;

    RangeCms sketch_;
    Staircase<int64_t> buckets_;  // each at its start; a listed value is a bucket by itself
};

}  // namespace sketches

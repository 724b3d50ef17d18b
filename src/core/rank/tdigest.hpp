// t-digest: a summary of a distribution that is sharpest in its tails.
//
// Values are gathered into centroids, each a mean and a weight, which are small near the ends of
// the order and larger in the middle. New values wait in a batch. When that is full it is sorted in
// among the centroids, and one pass joins neighbours up to a limit on their weight
// (tdigest_centroids.cpp). A quantile is read off straight lines between the means
// (tdigest_curve.hpp).
//
// There is no guarantee. The error in rank is usually well within 1 / compression, but next to a
// gap in the data a quantile may be far from any value.
//
// Paper: Dunning and Ertl, "Computing extremely accurate quantiles using t-digests", 2019. This is
// its merging form, from which we depart in these ways:
// - A centroid remembers whether its values were all equal, so small inputs stay exact.
// - Ties that are heavy, in the digest or among its new rows, keep centroids of their own
//   (tdigest_spikes.hpp). Otherwise merge after merge would feed a tie to the centroids around it a
//   few rows at a time, until they crowd at its value and hide it.
// - The limit on weights lies between the paper's arcsine and logit scales.
// - `compression` bounds the stored bytes and not the centroids, so a size can be planned.
// - Infinities and NaN are only counted, since no mean can hold them.
#pragma once

#include <limits>

#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"
#include "core/rank/order_key.hpp"
#include "core/rank/tdigest_bins.hpp"

namespace sketches {

class TDigestParams : public SizeParams<TDigestParams, uint16_t> {
  public:
    static constexpr SketchType type = SketchType::tdigest;
    static constexpr std::array names{"compression"};
    // The usual choice, which is 1,430 bytes of centroids.
    static constexpr Arguments defaults{100};
    // The range of the tdigest extension, so that any of its digests can be loaded. At 14.3 bytes a
    // unit, the centroids take from 143 bytes to 143 kB.
    static constexpr int min_compression = 10;
    static constexpr int max_compression = 10000;

    explicit TDigestParams(int32_t compression)
        : SizeParams(in_range("compression", compression, min_compression, max_compression)) {}

    [[nodiscard]] size_t compression() const { return size(); }
};

// The values that no centroid can hold, in their order.
inline constexpr std::array non_finite_values{-std::numeric_limits<double>::infinity(),
                                              std::numeric_limits<double>::infinity(),
                                              std::numeric_limits<double>::quiet_NaN()};

// Everything that a digest knows, in order.
struct TDigestSummary {
    std::array<int64_t, non_finite_values.size()> non_finite_counts;
    double min;  // of the finite values
    double max;
    Vector<Centroid> centroids;
    Spikes spikes;
};

class TDigest : public SketchBase<TDigest, TDigestParams, double> {
  public:
    static constexpr Kind value_kind{Kind::floating};

    TDigest(const Params& params, Memory memory)
        : SketchBase(params, memory),
          centroids_(memory),
          new_values_(memory),
          new_centroids_(memory),
          bins_(memory) {}

    // Adds rows of which only the mean is known.
    void add_centroid(const Centroid& centroid);

    // Sorts in the rows that wait, which is done anyway whenever there are enough of them.
    void settle();

    [[nodiscard]] int64_t count() const { return count_; }

    // As sharp as the digest is now, which before it is stored may be sharper than after.
    [[nodiscard]] TDigestSummary summary(Memory memory) const;

    // Half the share of the largest centroid, which is what a tie or a gap within it costs in rank.
    // Smooth data errs a tenth as much. A t-digest guarantees neither.
    [[nodiscard]] double expected_error() const;

  private:
    friend SketchBase;

    // Ten values for each working centroid. Sorting a batch this large costs little more for each
    // value than reading it, and a larger one would take more memory in each group.
    [[nodiscard]] size_t batch_size() const { return 40 * params().compression(); }

    [[nodiscard]] static bool is_sparse() { return false; }

    void insert(double value) {
        const uint64_t key = order_key(value);
        if (!is_finite_key(key)) [[unlikely]] {
            insert(value, 1);
            return;
        }
        count_ = add_counts(count_, 1);
        new_values_.push_back(key);
        if (new_values_.size() >= batch_size()) {
            settle();
        }
    }

    void insert(double value, int64_t weight) { add_centroid({value, weight, true}); }
    void absorb(const TDigest& other);
    void settle_if_full();
    void widen_range(double low, double high);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& stored);

    int64_t count_ = 0;
    std::array<int64_t, non_finite_values.size()> non_finite_counts_{};
    double min_ = std::numeric_limits<double>::infinity();  // new_values_ aside
    double max_ = -std::numeric_limits<double>::infinity();
    Vector<Centroid> centroids_;
    Vector<uint64_t> new_values_;  // as order keys
    Vector<Centroid> new_centroids_;
    bool is_crowded_ = false;  // whether the last settling had to join centroids
    CentroidBins bins_;
};

}  // namespace sketches

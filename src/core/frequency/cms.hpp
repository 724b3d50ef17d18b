// Count-Min (Cormode and Muthukrishnan, 2005): how often a value was added, never too low.
//
// A hash chooses one counter in each row. A few distinct values are kept as hashes with exact
// counts instead. The form depends on the number of hashes alone, so the same rows give the same
// bytes however they were put together.
#pragma once

#include "core/base/bits.hpp"
#include "core/base/hash_table.hpp"
#include "core/base/sketch.hpp"
#include "core/base/statistics.hpp"

namespace sketches {

class CmsParams {
  public:
    using Arguments = std::tuple<double, double>;
    static constexpr SketchType type = SketchType::cms;
    static constexpr std::array names{"epsilon", "delta"};
    static constexpr Arguments defaults{0.001, 0.01};
    static constexpr size_t max_depth = 28;  // ln(1 / the least delta)

    CmsParams(double epsilon, double delta);

    [[nodiscard]] Arguments arguments() const { return {epsilon_, delta_}; }
    [[nodiscard]] double epsilon() const { return epsilon_; }
    [[nodiscard]] size_t width() const { return width_; }
    [[nodiscard]] size_t depth() const { return depth_; }
    [[nodiscard]] size_t counters() const { return width() * depth(); }

    // A list this long is still smaller than the counters would be.
    [[nodiscard]] size_t max_listed() const { return counters() / 16; }

    bool operator==(const CmsParams&) const = default;

    void write(Writer& out) const;
    static CmsParams read(Reader& in);

  private:
    double epsilon_;
    double delta_;
    uint32_t width_ = 0;
    uint32_t depth_ = 0;
};

enum class CmsEstimator {
    min,
    mean_min,  // Count-Mean-Min (Deng and Rafiei, 2007)
};

CmsEstimator cms_estimator_named(std::string_view name);

class Cms : public SketchBase<Cms, CmsParams> {
  public:
    class View;

    Cms(const Params& params, Memory memory)
        : SketchBase(params, memory), counters_(memory), listed_(memory) {}

    // How far a frequency may be too high, as a share of the total.
    [[nodiscard]] double expected_error() const { return is_sparse() ? 0 : params().epsilon(); }

  private:
    friend SketchBase;

    [[nodiscard]] bool is_sparse() const { return counters_.empty(); }

    // No counter passes the total, so that is the only sum to check.
    void insert(uint64_t hash, int64_t weight = 1) {
        total_ = add_counts(total_, weight);
        tally(hash, weight);
    }

    void tally(uint64_t hash, int64_t weight);
    void raise_counters(uint64_t hash, int64_t weight);
    void make_dense();
    void absorb(const Cms& other);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);

    int64_t total_ = 0;
    Vector<int64_t> counters_;  // row after row
    HashTable<uint64_t, int64_t> listed_;
};

// The body of a stored sketch, where it lies.
struct StoredCms {
    StoredCms(Form form, const CmsParams& params, Reader& in);

    int64_t total = 0;
    StoredArray<uint64_t> hashes;  // none if it is dense
    PackedArray counts;            // one for each hash, or the counters
};

// Answers from a stored sketch. Making one takes constant time.
class Cms::View {
  public:
    explicit View(Bytes bytes);

    [[nodiscard]] int64_t total() const { return body_.total; }
    [[nodiscard]] int64_t frequency(const Kind& kind, uint64_t hash,
                                    CmsEstimator estimator = CmsEstimator::min) const;
    [[nodiscard]] Bounds bounds(const Kind& kind, uint64_t hash, double confidence) const;

    // The number of rows in the join of the two inputs, never too low.
    [[nodiscard]] UInt128 inner_product(const View& other) const;

  private:
    [[nodiscard]] bool is_dense() const { return stored_.form == Form::dense; }
    [[nodiscard]] int64_t min_estimate(uint64_t hash) const;
    [[nodiscard]] int64_t mean_min_estimate(uint64_t hash) const;
    [[nodiscard]] UInt128 inner_product_of_listed(const View& other) const;

    Opened<Params> stored_;
    StoredCms body_;
};

}  // namespace sketches

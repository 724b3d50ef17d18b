// KLL: quantiles with a bound on the rank error for any input.
//
// The sketch keeps some of the values, in sorted levels. A value on level h stands for 2^h rows. To
// halve a level that is too full, a coin decides whether its odd or its even values move up, and
// the others are dropped. That moves any rank by 2^h at most, and up as often as down, so the
// errors mostly cancel. Low levels cause the least error, so they get the least room: the top one
// has room for k values, and each lower one for two thirds as many.
//
// The rank of one query errs by at most 2.66 / k of the rows with 99% confidence, which is 1.33% at
// the default. Up to 3k rows, every answer is exact.
//
// Paper: Karnin, Lang and Liberty, "Optimal quantile approximation in streams", 2016. As in Apache
// DataSketches, compaction is lazy: a level is halved only when the whole sketch is over its
// budget. These are our own choices:
// - The coin is a hash of the data, so that the same input gives the same bytes. The bound assumes
//   that the input was not chosen against that hash.
// - Rows are sorted in by large batches, which is faster and errs less.
// - A weighted row goes straight to the levels of its weight's bits.
#pragma once

#include "core/base/size_params.hpp"
#include "core/base/sketch.hpp"
#include "core/rank/key_batch.hpp"
#include "core/rank/staircase.hpp"

namespace sketches {

class KllParams : public SizeParams<KllParams, uint16_t> {
  public:
    static constexpr SketchType type = SketchType::kll;
    static constexpr std::array names{"k"};
    // DataSketches' default, so that its sketches merge with ours without loss.
    static constexpr Arguments defaults{200};

    // The range of k is that of DataSketches, so that sketches convert both ways.
    explicit KllParams(int32_t k) : SizeParams(in_range("k", k, 8, 65535)) {}

    [[nodiscard]] size_t k() const { return size(); }

    // The rooms of all levels add up to k (1 + 2/3 + 4/9 + ...) = 3k. Nothing is dropped while the
    // values fit.
    [[nodiscard]] size_t budget() const { return 3 * k(); }

    // The most by which one query's rank errs with the given confidence, as a share of the rows.
    [[nodiscard]] double rank_error(double confidence) const;
};

class Kll : public SketchBase<Kll, KllParams, double> {
  public:
    static constexpr Kind value_kind{Kind::floating};

    class Ranks;

    using Level = Vector<uint64_t>;  // ascending order keys

    // How many values a level has room for, so far below the top.
    using RoomAt = size_t (*)(size_t k, size_t depth);

    Kll(const Params& params, Memory memory)
        : SketchBase(params, memory), levels_(memory), batch_(memory) {}

    // Keeps every value, even past the budget, until the sketch is next changed.
    static Kll of_levels(const Params& params, Vector<Level> levels, KeyRange range);

    // A copy with the batch sorted in, of which levels() and range() tell all.
    [[nodiscard]] Kll settled(Memory memory) const;
    [[nodiscard]] const Vector<Level>& levels() const { return levels_; }
    [[nodiscard]] const KeyRange& range() const { return range_; }
    [[nodiscard]] int64_t count() const { return count_; }

    // Halves levels until the values fit the rooms of another library. Each room is at least 2.
    void compact_to(RoomAt room_at);

    [[nodiscard]] double expected_error() const {
        return is_exact_ ? 0 : params().rank_error(0.99);
    }

    // Writes a copy with the batch sorted in, since only then is the form known.
    void write(Writer& out) const;

  private:
    friend SketchBase;

    // A value on level 63 would stand for more rows than a bigint can count.
    static constexpr size_t max_levels = 63;

    // DataSketches keeps at least 8 values on each level, and goes by the greatest k of a merge.
    static constexpr size_t max_values = 3 * 65535 + 8 * max_levels;

    // 2,048 at the default. A large batch sorts faster, and halving it at once errs less than
    // halving its parts, but it takes memory in each group.
    [[nodiscard]] size_t batch_size() const { return 10 * params().k() + 48; }

    [[nodiscard]] bool is_sparse() const { return is_exact_; }

    void insert(double value) {
        count_ = add_counts(count_, 1);
        batch_.keys.push_back(order_key(value));
        settle_if_full();
    }

    void settle_if_full() {
        if (batch_.keys.size() + batch_.weighted.size() >= batch_size()) [[unlikely]] {
            settle();
        }
    }

    void insert(double value, int64_t weight);
    void absorb(const Kll& other);
    void settle();
    void add_to_level(size_t height, std::span<const uint64_t> ascending);
    void compact();
    void halve(size_t height);

    void write_body(Writer& out) const;
    void read_body(Form form, Reader& in);

    int64_t count_ = 0;
    bool is_exact_ = true;
    KeyRange range_;     // the batch aside
    uint64_t coin_ = 0;  // a digest of what has come, in its order
    Vector<Level> levels_;
    KeyBatch batch_;
};

// The distribution that a stored sketch describes.
class Kll::Ranks : public Staircase<double> {
  public:
    static Ranks read(Bytes bytes, Memory memory);

    // Needs a count above 0.
    [[nodiscard]] Bounds bounds(double q, double confidence) const;

  private:
    Ranks(const Kll& sketch, Vector<WeightedKey> steps)
        : Staircase(std::move(steps), sketch.range_),
          params_(sketch.params()),
          is_exact_(sketch.is_exact_) {}

    KllParams params_;
    bool is_exact_;
};

}  // namespace sketches

#include "core/rank/kll.hpp"

#include <algorithm>
#include <bit>

namespace sketches {

// The error is a sum of many coin flips, and so about normal. DataSketches gives 1.33% for 99% of
// queries at k = 200, so k times the deviation is 0.0133 * 200 / 2.576. The accuracy tests check
// that figure for other k too.
double KllParams::rank_error(double confidence) const {
    constexpr double deviation_times_k = 1.032;
    return normal_critical_value(confidence) * deviation_times_k / static_cast<double>(k());
}

// While the rows fit the budget, a weight is spelled out as that many rows, and gives the same
// bytes.
void Kll::insert(double value, int64_t weight) {
    count_ = add_counts(count_, weight);
    if (weight == 1 || static_cast<size_t>(count_) <= params().budget()) {
        batch_.keys.insert(batch_.keys.end(), static_cast<size_t>(weight), order_key(value));
    } else {
        batch_.weighted.push_back({order_key(value), weight});
    }
    settle_if_full();
}

void Kll::absorb(const Kll& other) {
    count_ = add_counts(count_, other.count_);
    if (other.params().k() < params().k()) {
        set_params(other.params());
    }
    is_exact_ = is_exact_ && other.is_exact_;
    range_.include(other.range_);
    coin_ = next_hash(coin_) + other.coin_;
    for (size_t height = 0; height < other.levels_.size(); ++height) {
        add_to_level(height, other.levels_[height]);
    }
    batch_.append(other.batch_);
    compact();
    settle_if_full();
}

void Kll::settle() {
    // Stir the batch into the coin, in a way that depends on its order. Parts of a union that hold
    // the same few values differ in nothing else, and if they flipped alike their errors would add
    // up.
    uint64_t sum = 0;
    uint64_t sum_by_place = 0;
    for (const uint64_t key : batch_.keys) {
        sum += key ^ key >> 32;
        sum_by_place += sum;
    }
    coin_ = hash_pair(coin_, sum_by_place);

    range_.include(batch_.sort());
    if (!batch_.keys.empty()) {
        add_to_level(0, batch_.keys);
    }

    // A weighted value goes to each level whose bit is set in its weight.
    uint64_t heights = 0;
    for (const WeightedKey& value : batch_.weighted) {
        heights |= static_cast<uint64_t>(value.weight);
    }
    for (; heights != 0; heights &= heights - 1) {
        const int height = std::countr_zero(heights);
        batch_.keys.resize(batch_.weighted.size());
        size_t taken = 0;
        for (const WeightedKey& value : batch_.weighted) {
            batch_.keys[taken] = value.key;
            taken += value.weight >> height & 1;
        }
        add_to_level(height, std::span(batch_.keys).first(taken));
    }
    batch_.clear();
    compact();
}

// Merges from the top down, in place.
void Kll::add_to_level(size_t height, std::span<const uint64_t> ascending) {
    levels_.resize(std::max(levels_.size(), height + 1));
    Level& level = levels_[height];
    size_t ours = level.size();
    size_t theirs = ascending.size();
    level.resize(ours + theirs);
    while (ours > 0 && theirs > 0) {
        const bool takes_ours = level[ours - 1] > ascending[theirs - 1];
        level[ours + theirs - 1] = takes_ours ? level[ours - 1] : ascending[theirs - 1];
        ours -= takes_ours ? 1 : 0;
        theirs -= takes_ours ? 0 : 1;
    }
    std::copy_n(ascending.begin(), theirs, level.begin());
}

// While the sketch is over its budget, halves the lowest level that fills its room, since that adds
// the least error. A level with one value cannot be halved, so the sketch may stay over its budget
// by one value for each level.
void Kll::compact() {
    for (;;) {
        size_t values = 0;
        size_t lowest_full = max_levels;
        auto room = static_cast<double>(params().k());
        for (size_t height = levels_.size(); height-- > 0; room *= 2.0 / 3) {
            values += levels_[height].size();
            if (levels_[height].size() >= std::max<size_t>(2, static_cast<size_t>(room))) {
                lowest_full = height;
            }
        }
        if (values <= params().budget() || lowest_full == max_levels) {
            return;
        }
        halve(lowest_full);
    }
}

void Kll::compact_to(RoomAt room_at) {
    for (;;) {
        size_t values = 0;
        size_t budget = 0;
        size_t lowest_full = 0;
        for (size_t height = levels_.size(); height-- > 0;) {
            const size_t room = room_at(params().k(), levels_.size() - 1 - height);
            values += levels_[height].size();
            budget += room;
            lowest_full = levels_[height].size() >= room ? height : lowest_full;
        }
        if (values <= budget) {
            return;
        }
        halve(lowest_full);
    }
}

void Kll::halve(size_t height) {
    Level level = std::move(levels_[height]);
    levels_[height].clear();
    // The coin is not stored, so every sketch that was read starts with the same one. Stirring in
    // the count and a value of the level keeps those sketches from flipping alike.
    coin_ = hash_pair(coin_ + static_cast<uint64_t>(count_), level[level.size() / 2] + height);
    // A value without a partner stays behind, so that the weights still add up to the count.
    if (level.size() % 2 != 0) {
        levels_[height].push_back(level.back());
    }
    const size_t pairs = level.size() / 2;
    const size_t side = coin_ >> 63;
    for (size_t pair = 0; pair < pairs; ++pair) {
        level[pair] = level[2 * pair + side];
    }
    add_to_level(height + 1, std::span(level).first(pairs));
    is_exact_ = false;
}

void Kll::write(Writer& out) const {
    if (batch_.empty()) {
        SketchBase::write(out);
        return;
    }
    settled(out.memory()).SketchBase::write(out);
}

Kll Kll::settled(Memory memory) const {
    if (batch_.empty()) {
        Kll same = of_levels(params(), {levels_, memory}, range_);
        same.is_exact_ = is_exact_;
        return same;
    }
    Kll result = copy(memory);
    result.settle();
    return result;
}

Kll Kll::of_levels(const Params& params, Vector<Level> levels, KeyRange range) {
    Kll sketch(params, levels.get_allocator().resource());
    while (!levels.empty() && levels.back().empty()) {
        levels.pop_back();
    }
    for (size_t height = 0; height < levels.size(); ++height) {
        sketch.count_ += static_cast<int64_t>(levels[height].size() << height);
    }
    if (!levels.empty()) {
        sketch.admit(value_kind);
        sketch.is_exact_ = levels.size() == 1 && levels[0].front() == range.least &&
                           levels[0].back() == range.greatest;
        sketch.range_ = range;
        sketch.levels_ = std::move(levels);
    }
    return sketch;
}

void Kll::write_body(Writer& out) const {
    if (!is_exact_) {
        out.fixed<double>(value_of_key<double>(range_.least));
        out.fixed<double>(value_of_key<double>(range_.greatest));
    }
    out.varint(levels_.size());
    for (const Level& level : levels_) {
        out.varint(level.size());
        for (const uint64_t key : level) {
            out.fixed<double>(value_of_key<double>(key));
        }
    }
}

void Kll::read_body(Form form, Reader& in) {
    is_exact_ = form == Form::sparse;
    KeyRange allowed{0, UINT64_MAX};
    if (!is_exact_) {
        allowed = range_ = {order_key(in.fixed<double>()), order_key(in.fixed<double>())};
    }
    levels_.resize(in.count(1, max_levels));
    size_t room = max_values;
    for (size_t height = 0; height < levels_.size(); ++height) {
        const size_t most = std::min(room, static_cast<size_t>(INT64_MAX - count_) >> height);
        const auto values = in.array<double>(in.count(height + 1 == levels_.size() ? 1 : 0, most));
        room -= values.size();
        count_ += static_cast<int64_t>(values.size() << height);

        Level& level = levels_[height];
        level.resize(values.size());
        KeyRange rest = allowed;
        for (size_t i = 0; i < values.size(); ++i) {
            level[i] = order_key(values[i]);
            in.check(rest.contains(level[i]), "its values are out of order");
            rest.least = level[i];
            range_.include(level[i]);
        }
    }
    range_.check_rows(in, count_);
}

Kll::Ranks Kll::Ranks::read(Bytes bytes, Memory memory) {
    const Kll sketch = Kll::read(bytes, memory);
    Vector<WeightedKey> steps(memory);
    for (size_t height = 0; height < sketch.levels_.size(); ++height) {
        for (const uint64_t key : sketch.levels_[height]) {
            steps.push_back({key, int64_t{1} << height});
        }
    }
    return {sketch, std::move(steps)};
}

Bounds Kll::Ranks::bounds(double q, double confidence) const {
    const double error = is_exact_ || q == 0 || q == 1 ? 0 : params_.rank_error(confidence);
    return {quantile(q), quantile(std::max(0.0, q - error)), quantile(std::min(1.0, q + error))};
}

}  // namespace sketches

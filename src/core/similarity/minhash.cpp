#include "core/similarity/minhash.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/base/vector.hpp"

namespace sketches {
namespace {

// A mark is a level and a 48-bit fraction, kept in 32 bits as a small floating-point number: marks
// shrink as a set grows, and must stay as easy to tell apart.
constexpr int fraction_bits = 48;
constexpr int mantissa_bits = 26;
constexpr uint32_t no_mark = UINT32_MAX;

uint32_t encode_mark(uint64_t level, uint64_t fraction) {
    const uint64_t exact = level << fraction_bits | fraction >> (64 - fraction_bits);
    const int dropped = std::max(0, static_cast<int>(std::bit_width(exact)) - mantissa_bits - 1);
    return static_cast<uint32_t>((static_cast<uint64_t>(dropped) << mantissa_bits) +
                                 (exact >> dropped));
}

uint64_t decode_mark(uint32_t mark) {
    const uint32_t dropped = std::max(1U, mark >> mantissa_bits) - 1;
    return uint64_t{mark - (dropped << mantissa_bits)} << dropped;
}

// How many levels can still lower one of these marks.
size_t levels_that_matter(std::span<const uint32_t> marks) {
    const uint32_t greatest = *std::max_element(marks.begin(), marks.end());
    return greatest == no_mark ? marks.size() : (decode_mark(greatest) >> fraction_bits) + 1;
}

// A draw's top bits pick one of the slots not yet visited, and what is left of it is the fraction.
struct Draw {
    Draw(uint64_t random, size_t choices)
        : choice(scale_hash(random, choices)), fraction(random * choices) {}

    size_t choice;
    uint64_t fraction;
};

// Visits the first levels of a Fisher-Yates shuffle of the slots.
class Shuffle {
  public:
    Shuffle(size_t size, Memory memory) : order_(size, memory), swapped_(size, memory) {
        std::iota(order_.begin(), order_.end(), uint16_t{0});
    }

    void offer(uint64_t hash, size_t levels, std::span<uint32_t> marks) {
        for (size_t level = 0; level < levels; ++level) {
            const Draw draw(hash, marks.size() - level);
            const size_t place = level + draw.choice;
            uint32_t& mark = marks[order_[place]];
            mark = std::min(mark, encode_mark(level, draw.fraction));
            order_[place] = order_[level];
            swapped_[level] = static_cast<uint16_t>(place);
            hash = next_hash(hash);
        }
        for (const uint16_t place : std::span(swapped_).first(levels)) {
            order_[place] = place;
        }
    }

  private:
    Vector<uint16_t> order_;
    Vector<uint16_t> swapped_;
};

StoredArray<uint32_t> take_marks(Form form, const MinHashParams& params, Reader& in) {
    in.check(form != Form::sparse, "its form is unknown");
    return in.array<uint32_t>(form == Form::empty ? 0 : params.size());
}

}  // namespace

void MinHash::insert(uint64_t hash) {
    if (levels_ == 1 && !marks_.empty()) {
        const Draw draw(hash, marks_.size());
        const uint32_t mark = encode_mark(0, draw.fraction);
        if (mark < marks_[draw.choice]) [[unlikely]] {
            marks_[draw.choice] = mark;
        }
        return;
    }
    waiting_.insert(hash);
    if (waiting_.size() >= 2 * params().size()) {
        offer_waiting(marks_);
        waiting_.clear();
        levels_ = levels_that_matter(marks_);
    }
}

void MinHash::offer_waiting(Vector<uint32_t>& marks) const {
    const size_t size = params().size();
    marks.resize(size, no_mark);
    if (waiting_.size() == 0) {
        return;
    }
    // It takes about size * ln(size) visits to reach every slot. Try somewhat more, and go deeper
    // in the rare case that they fall short: the marks are those of a full run either way.
    Shuffle shuffle(size, marks.get_allocator().resource());
    size_t levels = size * static_cast<size_t>(std::bit_width(size)) / waiting_.size() + 1;
    for (size_t done = 0, needed = levels_; done < needed; levels *= 2) {
        done = std::min(levels, needed);
        waiting_.for_each([&](auto entry) { shuffle.offer(entry.key, done, marks); });
        needed = levels_that_matter(marks);
    }
}

void MinHash::absorb(const MinHash& other) {
    check_same_params(params(), other.params());
    if (!other.marks_.empty()) {
        marks_.resize(params().size(), no_mark);
        std::transform(marks_.begin(), marks_.end(), other.marks_.begin(), marks_.begin(),
                       [](uint32_t mine, uint32_t theirs) { return std::min(mine, theirs); });
        levels_ = std::min(levels_, other.levels_);
    }
    other.waiting_.for_each([&](auto entry) { insert(entry.key); });
}

double MinHash::expected_error() const {
    return empty() ? 0 : 0.5 / std::sqrt(static_cast<double>(params().size()));
}

void MinHash::write_body(Writer& out) const {
    Vector<uint32_t> marks(marks_, out.memory());
    offer_waiting(marks);
    for (const uint32_t mark : marks) {
        out.fixed<uint32_t>(mark);
    }
}

void MinHash::read_body(Form form, Reader& in) {
    const StoredArray<uint32_t> stored = take_marks(form, params(), in);
    const uint32_t greatest = encode_mark(stored.size() - 1, UINT64_MAX);
    marks_.resize(stored.size());
    for (size_t i = 0; i < stored.size(); ++i) {
        marks_[i] = stored[i];
        in.check(marks_[i] <= greatest, "a slot is out of range");
    }
    levels_ = levels_that_matter(marks_);
}

MinHash::View::View(Bytes bytes)
    : stored_(bytes), marks_(take_marks(stored_.form, stored_.params, stored_.body)) {
    stored_.body.finish();
}

MinHash::View::Comparison MinHash::View::compare(const View& other) const {
    if (empty() || other.empty()) {
        return {0, 0};
    }
    stored_.check_kind(other.stored_.kind);
    check_same_params(stored_.params, other.stored_.params);
    return vectorized([mine = marks_, theirs = other.marks_] {
        Comparison result{0, 0};
        for (size_t i = 0; i < mine.size(); ++i) {
            result.equal += mine[i] == theirs[i] ? 1 : 0;
            result.lower += mine[i] < theirs[i] ? 1 : 0;
        }
        return result;
    });
}

double MinHash::View::jaccard(const View& other) const {
    return compare(other).equal / static_cast<double>(stored_.params.size());
}

Bounds MinHash::View::bounds(const View& other, double confidence) const {
    checked_confidence(confidence);
    if (empty() || other.empty()) {
        return {0, 0, 0};
    }
    return binomial_bounds(compare(other).equal, static_cast<int64_t>(marks_.size()), confidence);
}

// The slots that this set wins or ties are a sample of its values; a tie is one in the other too.
double MinHash::View::containment(const View& other) const {
    const Comparison slots = compare(other);
    return slots.equal > 0 ? slots.equal / static_cast<double>(slots.equal + slots.lower) : 0;
}

// A mark over the size is the least of n uniform numbers, so -ln(1 - it) is exponential with rate
// n.
double MinHash::View::cardinality() const {
    if (empty()) {
        return 0;
    }
    const auto size = static_cast<double>(marks_.size());
    const double unit = std::ldexp(1 / size, -fraction_bits);
    double sum = 0;
    for (size_t i = 0; i < marks_.size(); ++i) {
        sum -= std::log1p(-(static_cast<double>(decode_mark(marks_[i])) + 0.5) * unit);
    }
    return std::max(1.0, std::max(1.0, size - 1) / sum);
}

}  // namespace sketches

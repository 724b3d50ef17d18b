// What the tests of ranks share: rows of several shapes, and their exact answers.
#pragma once

#include "core/rank/distribution.hpp"
#include "core/rank/staircase.hpp"
#include "support/sketches.hpp"

namespace sketches::test {

template <Distribution D>
void check_is_a_distribution(const D& distribution) {
    if (distribution.count() == 0) {
        return;
    }
    uint64_t last = order_key(distribution.min());
    for (const double q : {0.0, 0.01, 0.5, 0.51, 1.0}) {
        const uint64_t key = order_key(distribution.quantile(q));
        EXPECT_GE(key, std::exchange(last, key));
    }
    EXPECT_EQ(last, order_key(distribution.max()));
    EXPECT_EQ(rank(distribution, distribution.max()), 1);
    for (const auto& bin : histogram(distribution, 7, heap())) {
        EXPECT_GE(bin.count, 0);
    }
}

using Values = std::vector<int64_t>;

inline int64_t rows_below(const Values& ascending, int64_t value) {
    return std::ranges::lower_bound(ascending, value) - ascending.begin();
}

// A value, how far it is shifted down, and its weight. So values come at every scale.
using IntegerRows = std::vector<std::tuple<int64_t, uint8_t, uint8_t>>;

class Exact {
  public:
    template <class S>
    S add_to(S sketch, const IntegerRows& rows) {
        for (const auto& [bits, shift, weight] : rows) {
            const int64_t end = bits < 0 ? INT64_MIN : INT64_MAX;
            const int64_t value = shift % 70 == 69 ? end : bits >> std::min(shift % 70, 63);
            sketch.add(number, value, 1 + weight % 4);
            sorted_.insert(std::ranges::upper_bound(sorted_, value), 1 + weight % 4, value);
        }
        return sketch;
    }

    [[nodiscard]] const Values& sorted() const { return sorted_; }

    [[nodiscard]] int64_t rows_below(int64_t value) const {
        return test::rows_below(sorted_, value);
    }

  private:
    Values sorted_;
};

inline constexpr std::array shapes{"random", "sorted", "reversed", "zig-zag", "tied"};

inline Values values_of(std::string_view shape, int64_t count, Random& random) {
    Values values(count);
    for (int64_t i = 0; i < count; ++i) {
        if (shape == "random") {
            values[i] = static_cast<int64_t>(random.below(1 << 20));
        } else if (shape == "tied") {
            values[i] = static_cast<int64_t>(5 * random.exponential());
        } else {
            values[i] = shape == "reversed" || (shape == "zig-zag" && i % 2 == 1) ? -i : i;
        }
    }
    return values;
}

// Merges stored parts one by one, through the stored form each time, as an upsert does.
template <class S>
Buffer built(const typename S::Params& params, const Values& values, size_t parts) {
    S merged(params, heap());
    for (size_t part = 0; part < parts; ++part) {
        S one(params, heap());
        for (size_t i = values.size() * part / parts; i < values.size() * (part + 1) / parts; ++i) {
            one.add(S::value_kind, static_cast<typename S::Item>(values[i]));
        }
        merged.merge(reloaded(one));
        merged = reloaded(merged);
    }
    return stored(merged);
}

inline Values sorted(Values values) {
    Values scratch(values.size());
    radix::sort(std::span(values), std::span(scratch),
                [](int64_t value) { return order_key(value); });
    return values;
}

// How far q lies from the ranks that a value has.
inline double rank_error(const Values& ascending, double q, int64_t value) {
    const auto count = static_cast<double>(ascending.size());
    const auto end = std::ranges::upper_bound(ascending, value) - ascending.begin();
    return std::max({0.0, static_cast<double>(rows_below(ascending, value)) / count - q,
                     q - static_cast<double>(end) / count});
}

inline double percentile(std::vector<double> numbers, double q) {
    std::ranges::sort(numbers);
    return numbers[row_at_quantile(q, std::ssize(numbers)) - 1];
}

}  // namespace sketches::test

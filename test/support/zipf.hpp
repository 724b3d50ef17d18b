// Rows with a long tail, for the tests of frequencies.
#pragma once

#include <numeric>

#include "support/frequencies.hpp"

namespace sketches::test {

// Ten million rows over a million keys, in random order. Key i has its expected number of rows,
// rounded at random, so keys 0 to 99 are the top 100.
struct Zipf {
    explicit Zipf(double exponent) : counts(1000000) {
        std::vector<double> shares(counts.size());
        for (size_t key = 0; key < shares.size(); ++key) {
            shares[key] = std::pow(static_cast<double>(key + 1), -exponent);
        }
        const double scale = 1e7 / std::accumulate(shares.begin(), shares.end(), 0.0);
        Random random(1);
        for (uint32_t key = 0; key < shares.size(); ++key) {
            counts[key] = static_cast<int64_t>(shares[key] * scale + random.uniform());
            rows.insert(rows.end(), counts[key], key);
        }
        for (size_t left = rows.size(); left > 1; --left) {
            std::swap(rows[left - 1], rows[random.below(left)]);
        }
    }

    // Merged from some stored parts.
    template <class S>
    [[nodiscard]] S sketch(const S& empty, size_t parts) const {
        S merged = empty.copy(heap());
        for (size_t part = 0; part < parts; ++part) {
            S one(empty.params(), heap());
            for (size_t i = rows.size() * part / parts; i < rows.size() * (part + 1) / parts; ++i) {
                add_labeled(one, rows[i]);
            }
            merged.merge(reloaded(one));
        }
        return reloaded(merged);
    }

    std::vector<int64_t> counts;
    std::vector<uint32_t> rows;
};

template <class S>
double found_of_top_100(const S& sketch) {
    return static_cast<double>(std::ranges::count_if(
        sketch.top(100, heap()), [](const FrequentItem& item) { return value_of(item) < 100; }));
}

}  // namespace sketches::test

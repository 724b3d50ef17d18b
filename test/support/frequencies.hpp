// What the tests of frequencies share: values that are their own labels.
#pragma once

#include <string>

#include "core/frequency/item_list.hpp"
#include "core/frequency/labeled_table.hpp"
#include "support/sketches.hpp"

namespace sketches::test {

template <class S>
void add_labeled(S& sketch, uint64_t value, int64_t weight = 1) {
    std::string text;
    sketch.add(number, hash_word(value), weight, [&] {
        text = std::to_string(value);
        return Label{as_bytes(text)};
    });
}

inline uint64_t value_of(const FrequentItem& item) {
    return std::stoull(std::string(as_text(item.label)));
}

template <class S>
void check_items(const S& sketch) {
    int64_t last = INT64_MAX;
    for (const FrequentItem& item : sketch.top(INT32_MAX, heap())) {
        EXPECT_TRUE(item.count.low <= item.count.estimate &&
                    item.count.estimate <= item.count.high);
        EXPECT_LE(std::abs(item.count.estimate), last);
        last = std::abs(item.count.estimate);
    }
}

using WeightedRows = std::vector<std::pair<uint8_t, uint16_t>>;

}  // namespace sketches::test

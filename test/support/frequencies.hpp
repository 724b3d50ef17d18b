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

}  // namespace sketches::test

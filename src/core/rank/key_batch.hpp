// Rows that wait until there are enough of them to be worth sorting into a sketch.
#pragma once

#include "core/rank/order_key.hpp"

namespace sketches {

struct KeyBatch {
    explicit KeyBatch(Memory memory) : keys(memory), weighted(memory) {}

    [[nodiscard]] bool empty() const { return keys.empty() && weighted.empty(); }

    void append(const KeyBatch& other) {
        keys.insert(keys.end(), other.keys.begin(), other.keys.end());
        weighted.insert(weighted.end(), other.weighted.begin(), other.weighted.end());
    }

    // Sorts each list, and returns the range of both.
    KeyRange sort() {
        radix_sort(keys, [](uint64_t key) { return key; });
        sort_by_key(weighted);
        KeyRange range;
        if (!keys.empty()) {
            range.include({keys.front(), keys.back()});
        }
        if (!weighted.empty()) {
            range.include({weighted.front().key, weighted.back().key});
        }
        return range;
    }

    void clear() {
        keys.clear();
        weighted.clear();
    }

    Vector<uint64_t> keys;  // of one row each
    Vector<WeightedKey> weighted;
};

}  // namespace sketches

// What the tests of minhash and simhash share.
#pragma once

#include <algorithm>

#include "core/similarity/minhash_view.hpp"
#include "support/sketches.hpp"

namespace sketches::test {

inline Buffer truncated(MinHash signature, int bits) {
    signature.truncate(bits);
    return stored(signature);
}

// Whether an index that holds these keys of a row would offer it.
inline bool finds(const BandSearch& search, const BandKeys& row) {
    const auto has = [&](int64_t key) {
        return key == row.shape || std::count(row.bands.begin(), row.bands.end(), key) > 0;
    };
    return static_cast<size_t>(std::count_if(search.keys.begin(), search.keys.end(), has)) >=
           search.needed;
}

}  // namespace sketches::test

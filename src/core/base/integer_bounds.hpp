// Bounds on an integer, which must still hold as doubles.
#pragma once

#include <cmath>

#include "core/base/hash.hpp"
#include "core/base/statistics.hpp"

namespace sketches {

struct IntegerBounds {
    // Past 2^53 the ends are rounded outward.
    [[nodiscard]] Bounds as_doubles() const {
        const auto below = static_cast<double>(low);
        const auto above = static_cast<double>(high);
        return {static_cast<double>(estimate),
                static_cast<Int128>(below) > low ? std::nextafter(below, -HUGE_VAL) : below,
                static_cast<Int128>(above) < high ? std::nextafter(above, HUGE_VAL) : above};
    }

    int64_t estimate;
    int64_t low;
    int64_t high;
};

// The nearest integer toward zero whose negative is a bigint too.
inline int64_t saturated(double number) {
    if (std::abs(number) < 0x1p63) {
        return static_cast<int64_t>(number);
    }
    return number < 0 ? -INT64_MAX : INT64_MAX;
}

}  // namespace sketches

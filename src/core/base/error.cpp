#include "core/base/error.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace sketches {

void fail(Fault fault, const std::string& message, const std::string& hint) {
    throw Error(fault, message, hint);
}

std::string to_text(double number) {
    if (std::isnan(number)) {
        return "NaN";
    }
    if (std::isinf(number)) {
        return number > 0 ? "Infinity" : "-Infinity";
    }
    std::array<char, 32> text{};
    const auto result =
        std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::general);
    return {text.data(), result.ptr};
}

double proper_fraction(std::string_view name, double value) {
    if (!(value > 0 && value < 1)) {
        fail(Fault::bad_parameter, concat(name, " must be above 0 and below 1, not ", value));
    }
    return value;
}

void reject_sum(int64_t count, int64_t more) {
    fail(Fault::overflow, concat("a count of ", count, " plus ", more, " is past the limit of ",
                                 more < 0 ? -INT64_MAX : INT64_MAX));
}

}  // namespace sketches

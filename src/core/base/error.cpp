#include "core/base/error.hpp"

#include <charconv>
#include <cmath>

namespace sketches {

void fail(Fault fault, const std::string& message, const std::string& hint) {
    throw Error(fault, message, hint);
}

TextPart::TextPart(double number) {
    if (std::isnan(number)) {
        text_ = "NaN";
    } else if (std::isinf(number)) {
        text_ = number > 0 ? "Infinity" : "-Infinity";
    } else {
        text_ = {
            digits_.begin(),
            std::to_chars(digits_.begin(), digits_.end(), number, std::chars_format::general).ptr};
    }
}

void TextPart::set_integer(int64_t number) {
    text_ = {digits_.begin(), std::to_chars(digits_.begin(), digits_.end(), number).ptr};
}

void TextPart::set_integer(uint64_t number) {
    text_ = {digits_.begin(), std::to_chars(digits_.begin(), digits_.end(), number).ptr};
}

std::string TextPart::join(std::initializer_list<TextPart> parts) {
    std::string text;
    for (const TextPart& part : parts) {
        text += part.text_;
    }
    return text;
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

#include "pg/verbs/weights.hpp"

#include "pg/values/whole_number.hpp"

namespace sketches::pg {
namespace {

[[noreturn]] void reject_fraction(std::string_view weight) {
    fail(Fault::bad_parameter, concat("weight must be a whole number, not ", weight),
         "A weight counts rows. Round it, or count in a smaller unit, as in round(weight * 100).");
}

}  // namespace

int64_t whole_weight_of_numeric(Datum weight) {
    const std::string_view digits = digits_of_numeric(weight);
    const std::optional<Int128> number = whole_number_in(digits);
    if (!number) {
        reject_fraction(digits);
    }
    if (*number < INT64_MIN || *number > INT64_MAX) {
        fail(Fault::overflow, concat("a weight of ", digits, " is past the range of bigint"));
    }
    return static_cast<int64_t>(*number);
}

void reject_float_weight(double weight) {
    if (!std::isfinite(weight) || std::trunc(weight) != weight) {
        reject_fraction(concat(weight));
    }
    fail(Fault::overflow, concat("a weight of ", weight, " is too large to be exact as a float8"),
         "Give it as a bigint or a numeric, as in weight::bigint.");
}

}  // namespace sketches::pg

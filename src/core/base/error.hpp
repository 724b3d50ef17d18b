// The one exception that the core throws, and helpers to word it.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sketches {

// What went wrong. The binding gives each a SQLSTATE.
enum class Fault {
    bad_parameter,
    null_parameter,
    wrong_kind,
    unsupported,
    damaged,
    bad_text,
    bad_character,
    too_large,
    overflow,
};

class Error : public std::runtime_error {
  public:
    Error(Fault fault, const std::string& message, const std::string& hint)
        : std::runtime_error(message), fault_(fault), hint_(hint) {}

    [[nodiscard]] Fault fault() const { return fault_; }
    [[nodiscard]] const char* hint() const { return hint_.what(); }

  private:
    Fault fault_;
    std::runtime_error hint_;  // a string that is copied without throwing
};

[[noreturn, gnu::cold]] void fail(Fault fault, const std::string& message,
                                  const std::string& hint = {});

// A text or a number in a message. A double gets the shortest text that reads back exactly, with
// PostgreSQL's spelling of NaN and Infinity.
class TextPart {
  public:
    explicit TextPart(std::string_view words) : text_(words) {}
    explicit TextPart(double number);
    explicit TextPart(std::signed_integral auto number) { set_integer(int64_t{number}); }
    explicit TextPart(std::unsigned_integral auto number) { set_integer(uint64_t{number}); }
    TextPart(const TextPart&) = delete;
    TextPart& operator=(const TextPart&) = delete;

    static std::string join(std::initializer_list<TextPart> parts);

  private:
    void set_integer(int64_t number);
    void set_integer(uint64_t number);

    std::string_view text_;
    std::array<char, 32> digits_;
};

// Nearly every call has a list of types of its own, so this leaves the compiler little to do.
template <class... Parts>
[[gnu::noinline]] std::string concat(const Parts&... parts) {
    return TextPart::join({TextPart(parts)...});
}

// Returns the value if it lies in low..high. NaN lies in no range.
template <class T>
T in_range(std::string_view name, T value, std::type_identity_t<T> low,
           std::type_identity_t<T> high) {
    if (!(value >= low && value <= high)) {
        fail(Fault::bad_parameter,
             concat(name, " must be between ", low, " and ", high, ", not ", value));
    }
    return value;
}

// Returns the value if it is above 0 and below 1.
double proper_fraction(std::string_view name, double value);

// Returns the value if it is at least `least` and below 1.
inline double fraction_from(std::string_view name, double value, double least) {
    if (!(value >= least && value < 1)) {
        fail(Fault::bad_parameter,
             concat(name, " must be at least ", least, " and below 1, not ", value));
    }
    return value;
}

[[noreturn, gnu::cold]] void reject_sum(int64_t count, int64_t more);

// The sum of two row counts, which must fit a bigint.
[[gnu::always_inline]] inline int64_t add_counts(int64_t count, int64_t more) {
    int64_t sum = 0;
    if (__builtin_add_overflow(count, more, &sum)) {
        reject_sum(count, more);
    }
    return sum;
}

// The same for counts that may be negative. The sum can be negated.
[[gnu::always_inline]] inline int64_t add_signed_counts(int64_t count, int64_t more) {
    const int64_t sum = add_counts(count, more);
    if (sum == INT64_MIN) {
        reject_sum(count, more);
    }
    return sum;
}

}  // namespace sketches

// Tools for turning a capacity and an error into a size.
//
// A size reaches the stored bytes, so these keep to the operations that IEEE 754 rounds alike on
// every machine, which libm's are not.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace sketches {

constexpr double integer_power(double base, int exponent) {
    double result = 1;
    for (; exponent > 0; exponent /= 2, base *= base) {
        result *= exponent % 2 == 1 ? base : 1;
    }
    return result;
}

// e^x - x - 1, for an x that is not negative.
constexpr double exp_past_linear(double x) {
    double sum = 0;
    double term = x * x / 2;
    for (int i = 3; sum + term > sum; ++i) {
        sum += term;
        term *= x / i;
    }
    return sum;
}

// The least number in 1..limit for which a condition holds from then on, or else limit + 1.
template <class Condition>
int64_t least_where(int64_t limit, Condition holds) {
    int64_t low = 1;
    for (int64_t high = limit + 1; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        if (holds(middle)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

// Search(capacity, error), for a capacity above 0. A search may take a millisecond, and a query
// asks the same for each of its groups.
template <auto Search>
auto remembered(int64_t capacity, double error) {
    struct Answer {
        int64_t capacity;
        double error;
        decltype(Search(capacity, error)) size;
    };
    static std::array<Answer, 8> answers{};
    static size_t next = 0;

    for (const Answer& answer : answers) {
        if (answer.capacity == capacity && answer.error == error) {
            return answer.size;
        }
    }
    const auto size = Search(capacity, error);
    answers[next++ % answers.size()] = {capacity, error, size};
    return size;
}

}  // namespace sketches

// The values that a sketch of integers takes, as its parameter `bits` says.
#pragma once

#include "core/base/error.hpp"
#include "core/rank/order_key.hpp"

namespace sketches {

// All of bigint with 64 bits, and otherwise 0..2^bits-1.
class IntegerDomain {
  public:
    explicit IntegerDomain(int32_t bits) : bits_(in_range("bits", bits, 1, 64)) {}

    [[nodiscard]] int32_t bits() const { return bits_; }

    [[nodiscard]] uint64_t checked_key(int64_t value) const {
        if (!contains(value)) [[unlikely]] {
            reject(value);
        }
        return order_key(value);
    }

    static void write_range(Writer& out, const KeyRange& range) {
        out.fixed<int64_t>(value_of_key<int64_t>(range.least));
        out.varint(range.greatest - range.least);
    }

    [[nodiscard]] KeyRange read_range(Reader& in) const {
        const uint64_t least = order_key(in.fixed<int64_t>());
        const uint64_t greatest = least + in.count(0, UINT64_MAX - least);
        in.check(
            contains(value_of_key<int64_t>(least)) && contains(value_of_key<int64_t>(greatest)),
            "its values do not fit its bits");
        return {least, greatest};
    }

    bool operator==(const IntegerDomain&) const = default;

  private:
    [[nodiscard]] bool contains(int64_t value) const {
        return bits_ == 64 || static_cast<uint64_t>(value) >> bits_ == 0;
    }

    [[noreturn, gnu::noinline]] void reject(int64_t value) const {
        fail(Fault::bad_parameter,
             concat("value must be between 0 and ", (uint64_t{1} << bits_) - 1,
                    " with bits = ", bits_, ", not ", value),
             "With bits = 64, any bigint is allowed.");
    }

    int32_t bits_;
};

}  // namespace sketches

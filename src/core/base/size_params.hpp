// The Parameters of a sketch that has only one: a whole number that sets its size.
#pragma once

#include <tuple>

#include "core/base/bytes.hpp"

namespace sketches {

// Self supplies the type, names and defaults, and a constructor that checks the size.
template <class Self, class Stored>
class SizeParams {
  public:
    using Arguments = std::tuple<int32_t>;

    [[nodiscard]] Arguments arguments() const { return {size_}; }

    bool operator==(const SizeParams&) const = default;

    void write(Writer& out) const { out.fixed<Stored>(static_cast<Stored>(size_)); }
    static Self read(Reader& in) { return Self(in.fixed<Stored>()); }

  protected:
    explicit SizeParams(int32_t size) : size_(size) {}

    [[nodiscard]] size_t size() const { return static_cast<size_t>(size_); }

  private:
    int32_t size_;
};

}  // namespace sketches

// What the core's tests share. All randomness comes from fixed seeds.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/hash.hpp"
#include "core/base/sketch.hpp"
#include "core/base/vectorized.hpp"

namespace sketches::test {

using Buffer = std::vector<uint8_t>;

inline constexpr Kind number{Kind::number};

inline Memory heap() {
    return std::pmr::new_delete_resource();
}

template <Storable S>
Buffer stored(const S& sketch) {
    Writer out(heap());
    sketch.write(out);
    return {out.bytes().begin(), out.bytes().end()};
}

template <Storable S>
S reloaded(const S& sketch) {
    return S::read(stored(sketch), heap());
}

template <Sketch S, class... Arguments>
S make(Arguments... arguments) {
    if constexpr (sizeof...(arguments) == 0) {
        return S(default_params<typename S::Params>(), heap());
    } else {
        return S(typename S::Params(arguments...), heap());
    }
}

// Adds the integers first..first+count-1, hashed as the extension hashes them.
template <Sketch S>
S with_range(S sketch, uint64_t first, uint64_t count) {
    for (uint64_t value = first; value < first + count; ++value) {
        sketch.add(number, hash_word(value));
    }
    return sketch;
}

// Where a trial's own integers start, so that no two trials share any.
constexpr uint64_t trial_start(uint64_t trial) {
    return trial << 36;
}

// The fault that an action raises, if any.
template <class Action>
std::optional<Fault> fault_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.fault();
    }
    return std::nullopt;
}

// What some work gives without vector instructions.
template <class Work>
auto portably(Work work) {
    const InstructionSet usual = std::exchange(instruction_set, InstructionSet::portable);
    auto result = work();
    instruction_set = usual;
    return result;
}

// Random numbers that are the same with every standard library.
class Random {
  public:
    explicit Random(uint64_t seed) : counter_(trial_start(seed)) {}

    uint64_t bits() { return hash_word(counter_++); }
    uint64_t below(uint64_t limit) { return scale_hash(bits(), limit); }

    // Above 0 and below 1.
    double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
    double exponential() { return -std::log(uniform()); }

    double normal() {
        const double radius = std::sqrt(2 * exponential());
        return radius * std::cos(2 * M_PI * uniform());
    }

  private:
    uint64_t counter_;
};

}  // namespace sketches::test

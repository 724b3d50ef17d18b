// The rules that every sketch keeps. A type's own test file describes it and instantiates these.
//
// A description has:
//   Type                      the sketch
//   small()                   parameters with which a few hundred values make it dense
//   other()                   larger parameters
//   folds                     whether sketches with these two merge
//   is_order_independent
//   query(bytes)              asks a stored sketch everything, and checks that the answers are sane
//
// For the fuzzer it may also have:
//   is_weighted
//   compare(bytes, bytes)     asks what takes two sketches
//   reshape(sketch)           folds, resizes or truncates
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "support/fuzz.hpp"

namespace sketches::test {

template <class Description>
class Contract : public testing::Test {
  public:
    // In every form, at both sizes.
    static std::vector<Buffer> seeds() {
        std::vector<Buffer> all;
        for (const int size : sizes) {
            for (const auto& params : {Description::small(), Description::other()}) {
                S sketch(params, heap());
                for (int i = 0; i < size; ++i) {
                    add(sketch, i % (size - size / 4));
                }
                all.push_back(stored(sketch));
            }
        }
        return all;
    }

  protected:
    using S = typename Description::Type;
    using Values = std::vector<uint64_t>;

    // From empty to well past every change of form.
    static constexpr std::array sizes{0, 1, 2, 3, 7, 20, 60, 200, 700, 3000};

    static Kind kind() {
        if constexpr (requires { S::value_kind; }) {
            return S::value_kind;
        } else {
            return number;
        }
    }

    static void add(S& sketch, uint64_t value) {
        using Item = typename S::Item;
        sketch.add(kind(), std::same_as<Item, uint64_t> ? static_cast<Item>(hash_word(value))
                                                        : static_cast<Item>(value));
    }

    static S build(const Values& values, const typename S::Params& params = Description::small()) {
        S sketch(params, heap());
        for (const uint64_t value : values) {
            add(sketch, value);
        }
        return sketch;
    }

    // With some repeats.
    Values draw(int size) {
        Values values(size);
        const uint64_t first = random.below(1000);
        std::generate(values.begin(), values.end(), [&] { return first + random.below(2 * size); });
        return values;
    }

    // Whatever the reader accepts must survive every use.
    static void use(const Buffer& bytes) {
        Description::query(bytes);
        S sketch = S::read(bytes, heap());
        const auto fault = fault_of([&] {
            sketch.merge_stored(bytes, heap());
            add(sketch, 1);
        });
        EXPECT_TRUE(!fault || fault == Fault::wrong_kind || fault == Fault::overflow);
        if (!fault) {
            Description::query(stored(reloaded(sketch)));
        }
    }

    Random random{1};
};

TYPED_TEST_SUITE_P(Contract);

TYPED_TEST_P(Contract, ReadsBackUnchanged) {
    for (const int size : this->sizes) {
        const auto sketch = this->build(this->draw(size));
        EXPECT_EQ(stored(reloaded(sketch)), stored(sketch)) << size;
        EXPECT_EQ(stored(sketch.copy(heap())), stored(sketch)) << size;
        this->use(stored(sketch));
    }
}

TYPED_TEST_P(Contract, WritingLeavesTheSketchAsItWas) {
    const auto values = this->draw(1500);
    auto watched = this->build({});
    for (const uint64_t value : values) {
        this->add(watched, value);
        stored(watched);
    }
    EXPECT_EQ(stored(watched), stored(this->build(values)));
}

TYPED_TEST_P(Contract, AnySplitGivesTheSameBytes) {
    for (const int left_size : this->sizes) {
        for (const int right_size : this->sizes) {
            const auto left = this->draw(left_size);
            const auto right = this->draw(right_size);
            auto merged = reloaded(this->build(left));
            merged.merge(reloaded(this->build(right)));
            auto merged_in_place = reloaded(this->build(left));
            merged_in_place.merge_stored(stored(this->build(right)), heap());
            EXPECT_EQ(stored(merged_in_place), stored(merged));

            if constexpr (TypeParam::is_order_independent) {
                auto all = left;
                all.insert(all.end(), right.begin(), right.end());
                std::reverse(all.begin(), all.end());
                EXPECT_EQ(stored(merged), stored(this->build(all)))
                    << left_size << "+" << right_size;
                auto merged_unstored = this->build(right);
                merged_unstored.merge(this->build(left));
                EXPECT_EQ(stored(merged_unstored), stored(merged));
            }
        }
    }
}

TYPED_TEST_P(Contract, AnEmptySketchMergesWithAny) {
    for (const int size : this->sizes) {
        for (const bool is_small : {true, false}) {
            const auto sketch = reloaded(
                this->build(this->draw(size), is_small ? TypeParam::small() : TypeParam::other()));
            auto empty = this->build({}, is_small ? TypeParam::other() : TypeParam::small());
            auto merged = sketch.copy(heap());
            merged.merge(empty);
            empty.merge(sketch);
            EXPECT_EQ(stored(empty), stored(merged));
            EXPECT_TRUE(size == 0 || stored(merged) == stored(sketch));
        }
    }
}

TYPED_TEST_P(Contract, OtherParametersFoldOrFail) {
    for (const int size : {1, 3000}) {
        auto small = this->build(this->draw(size));
        auto large = this->build(this->draw(size), TypeParam::other());
        const auto expected = TypeParam::folds ? std::nullopt : std::optional(Fault::bad_parameter);
        EXPECT_EQ(fault_of([&] { small.merge(large); }), expected);
        EXPECT_EQ(fault_of([&] { large.merge(small); }), expected);
        EXPECT_EQ(large.params() == TypeParam::small(), TypeParam::folds);
    }
}

TYPED_TEST_P(Contract, KindsDoNotMix) {
    auto sketch = this->build({1});
    auto other = this->build({});
    other.add(Kind::named("text[]"), 1);
    EXPECT_EQ(fault_of([&] { sketch.add(other.kind(), 1); }), Fault::wrong_kind);
    EXPECT_EQ(fault_of([&] { sketch.merge(other); }), Fault::wrong_kind);
    EXPECT_EQ(fault_of([&] { other.add(Kind::named("date[]"), 1); }), Fault::wrong_kind);
    EXPECT_TRUE(fault_of([&] { sketch.merge_stored(stored(other), heap()); }));
    EXPECT_EQ(stored(sketch), stored(this->build({1})));
}

TYPED_TEST_P(Contract, RefusesEveryTruncationAndExtension) {
    using Type = typename TypeParam::Type;
    for (const int size : this->sizes) {
        Buffer bytes = stored(this->build(this->draw(size)));
        for (size_t length = 0; length < bytes.size(); ++length) {
            const Buffer cut(bytes.data(), bytes.data() + length);
            ASSERT_EQ(fault_of([&] { Type::read(cut, heap()); }), Fault::damaged) << length;
        }
        bytes.push_back(0);
        EXPECT_EQ(fault_of([&] { Type::read(bytes, heap()); }), Fault::damaged);
    }
}

TYPED_TEST_P(Contract, DamageIsRefusedOrHarmless) {
    using Type = typename TypeParam::Type;
    int refused = 0;
    for (const int size : this->sizes) {
        const Buffer original = stored(this->build(this->draw(size)));
        for (int trial = 0; trial < 600; ++trial) {
            Buffer bytes = original;
            // Half of the damage goes to the header, where one byte matters most.
            const size_t reach = trial % 2 == 0 ? bytes.size() : std::min<size_t>(bytes.size(), 32);
            bytes[this->random.below(reach)] ^= static_cast<uint8_t>(1 + this->random.below(255));
            if (const auto fault = fault_of([&] { Type::read(bytes, heap()); })) {
                EXPECT_EQ(fault, Fault::damaged);
                ++refused;
            } else {
                this->use(bytes);
            }
        }
    }
    EXPECT_GT(refused, 0);
}

TYPED_TEST_P(Contract, TakesMemoryOnlyFromItsResource) {
    const auto values = this->draw(3000);
    Memory usual = std::pmr::set_default_resource(std::pmr::null_memory_resource());
    EXPECT_NO_THROW({
        auto sketch = this->build(values);
        sketch.merge(reloaded(this->build({1, 2, 3})));
        this->use(stored(sketch));
    });
    std::pmr::set_default_resource(usual);
}

TYPED_TEST_P(Contract, VectorAndPortablePathsAgree) {
    const auto left = this->draw(3000);
    const auto right = this->draw(3000);
    const auto work = [&] {
        auto sketch = this->build(left);
        sketch.merge(this->build(right));
        sketch.merge_stored(stored(this->build({7, 70000})), heap());
        sketch.merge_stored(stored(this->build(right)), heap());
        return stored(sketch);
    };
    EXPECT_EQ(portably(work), work());
}

REGISTER_TYPED_TEST_SUITE_P(Contract, ReadsBackUnchanged, WritingLeavesTheSketchAsItWas,
                            AnySplitGivesTheSameBytes, AnEmptySketchMergesWithAny,
                            OtherParametersFoldOrFail, KindsDoNotMix,
                            RefusesEveryTruncationAndExtension, DamageIsRefusedOrHarmless,
                            TakesMemoryOnlyFromItsResource, VectorAndPortablePathsAgree);

}  // namespace sketches::test

#define SKETCHES_CONTRACT(Name, Description)                                          \
    [[maybe_unused]] const bool is_fuzzed_##Name =                                    \
        add_fuzz_target(#Name, {survive<Description>, Contract<Description>::seeds}); \
    INSTANTIATE_TYPED_TEST_SUITE_P(Name, Contract, Description)

// counting_bloom, cuckoo and quotient.

#include <gtest/gtest.h>

#include <map>

#include "core/membership/counting_bloom.hpp"
#include "core/membership/cuckoo.hpp"
#include "core/membership/pipelined.hpp"
#include "core/membership/quotient.hpp"
#include "support/contract.hpp"

namespace sketches::test {

template <Sketch F, int64_t Capacity>
struct FilterDescription {
    using Type = F;
    static constexpr bool folds = std::same_as<F, Quotient>;
    static constexpr bool is_order_independent = !std::same_as<F, Cuckoo>;

    static typename F::Params small() { return {Capacity, 0.05}; }
    static typename F::Params other() { return {4 * Capacity, 0.05}; }

    static void reshape(F& filter) requires folds {
        resize(filter, filter.params().capacity() % 5000 * 2 + 1);
    }

    static void query(Bytes bytes) {
        const typename F::View view(bytes);
        EXPECT_TRUE(view.fp_rate() >= 0 && view.fp_rate() <= 1);
        EXPECT_GE(view.cardinality(), 0);
        EXPECT_TRUE(!view.contains(Kind(), hash_word(1)) || view.cardinality() > 0);
    }
};

using CountingBloomDescription = FilterDescription<CountingBloom, 500>;
using CuckooDescription = FilterDescription<Cuckoo, 4500>;
using QuotientDescription = FilterDescription<Quotient, 1000>;

SKETCHES_CONTRACT(CountingBloom, CountingBloomDescription);
SKETCHES_CONTRACT(Cuckoo, CuckooDescription);
SKETCHES_CONTRACT(Quotient, QuotientDescription);

namespace {

// The copies of each value that a filter should hold.
using Model = std::map<uint64_t, int64_t>;

template <Sketch F>
size_t forgotten(const F& filter, const Model& model) {
    const Buffer bytes = stored(filter);
    const typename F::View view(bytes);
    return std::count_if(model.begin(), model.end(), [&](const auto& held) {
        return !view.contains(number, hash_word(held.first));
    });
}

Model model_of_range(uint64_t count) {
    Model model;
    for (uint64_t value = 0; value < count; ++value) {
        model[value] = 1;
    }
    return model;
}

// A filter and its model, which take the same random steps.
template <Sketch F>
class Walk {
  public:
    explicit Walk(uint64_t seed)
        : random_(seed),
          values_(1 + random_.below(uint64_t{4} << random_.below(9))),
          filter_(
              make<F>(static_cast<int64_t>(values_), std::pow(0.1, 0.2 + 7 * random_.uniform()))) {}

    void step() {
        const uint64_t choice = random_.below(10);
        if (choice < 3) {
            add_some(filter_);
        } else if (choice < 7) {
            for (auto left = random_.below(values_); left > 0 && !model_.empty(); --left) {
                remove_one();
            }
        } else if (choice < 8) {
            F other(filter_.params(), heap());
            add_some(other);
            filter_.merge_stored(stored(other), heap());
        } else if (choice < 9) {
            filter_ = reloaded(filter_);
        } else if constexpr (std::same_as<F, Quotient>) {
            const auto capacity = static_cast<int64_t>(values_ * (1 + random_.below(4)));
            const auto fault = fault_of([&] { resize(filter_, capacity); });
            EXPECT_TRUE(fault ? fault == Fault::bad_parameter
                              : filter_.params().capacity() == capacity);
        }
        EXPECT_EQ(forgotten(filter_, model_), 0);
    }

    void remove_all() {
        while (!model_.empty()) {
            remove_one();
        }
    }

    [[nodiscard]] const F& filter() const { return filter_; }

  private:
    void add_some(F& filter) {
        for (auto left = random_.below(values_ + 1); left > 0; --left) {
            const uint64_t value = random_.below(values_);
            // Now and then, enough copies to cross what a byte can count.
            for (int copies = random_.below(300) == 0 ? 260 : 1; copies > 0; --copies) {
                filter.add(number, hash_word(value));
                ++model_[value];
            }
        }
    }

    void remove_one() {
        auto held = model_.lower_bound(random_.below(values_));
        held = held != model_.end() ? held : model_.begin();
        filter_.remove(number, hash_word(held->first));
        if (--held->second == 0) {
            model_.erase(held);
        }
    }

    Random random_;
    uint64_t values_;
    F filter_;
    Model model_;
};

template <class F>
class Removable : public testing::Test {};

using Filters = testing::Types<CountingBloom, Cuckoo, Quotient>;
TYPED_TEST_SUITE(Removable, Filters);

TYPED_TEST(Removable, NeverForgetsAValue) {
    for (uint64_t seed = 0; seed < 200; ++seed) {
        SCOPED_TRACE(seed);
        Walk<TypeParam> walk(seed);
        for (int step = 0; step < 30; ++step) {
            walk.step();
        }
        // Only a saturated counter outlives its values.
        walk.remove_all();
        ASSERT_TRUE(walk.filter().empty() || (std::same_as<TypeParam, CountingBloom>));
    }
}

TYPED_TEST(Removable, RemovingEveryValueLeavesItEmpty) {
    for (const uint64_t count : {3, 1000}) {
        auto filter = with_range(make<TypeParam>(1000, 0.01), 0, count);
        for (uint64_t value = 0; value < count; ++value) {
            ASSERT_FALSE(filter.empty());
            filter.remove(number, hash_word(value));
        }
        EXPECT_EQ(stored(filter), stored(make<TypeParam>(1000, 0.01)));
    }
}

TYPED_TEST(Removable, RemovingWhatItDoesNotHoldChangesNothing) {
    for (const uint64_t count : {0, 3, 1000}) {
        auto filter = with_range(make<TypeParam>(1000, 0.01), 0, count);
        const Buffer before = stored(filter);
        for (uint64_t value = count; value < count + 5000; ++value) {
            if (!typename TypeParam::View(before).contains(number, hash_word(value))) {
                filter.remove(number, hash_word(value));
            }
        }
        EXPECT_EQ(stored(filter), before);
    }
}

TYPED_TEST(Removable, CopiesCostACount) {
    auto filter = with_range(make<TypeParam>(1000, 0.01), 0, 1000);
    const size_t before = stored(filter).size();
    for (int copy = 0; copy < 1000000; ++copy) {
        filter.add(number, hash_word(7));
    }
    EXPECT_LE(stored(filter).size(), before + 8);
    filter = reloaded(filter);
    for (int copy = 0; copy < 1000000; ++copy) {
        filter.remove(number, hash_word(7));
    }
    EXPECT_EQ(forgotten(filter, model_of_range(1000)), 0);
    filter.remove(number, hash_word(7));
    const bool saturates = std::same_as<TypeParam, CountingBloom>;
    EXPECT_EQ(forgotten(filter, model_of_range(1000)), saturates ? 0 : 1);
}

TYPED_TEST(Removable, CopiesStopAtTheLimitOfBigint) {
    for (const uint64_t count : {1, 100}) {
        auto filter = with_range(make<TypeParam>(1000, 1e-6), 0, count);
        for (int doubling = 0; doubling < 62; ++doubling) {
            filter.merge(reloaded(filter));
        }
        const bool saturates =
            std::same_as<TypeParam, CountingBloom> && filter.form() == Form::dense;
        EXPECT_EQ(fault_of([&] { filter.merge(reloaded(filter)); }),
                  saturates ? std::nullopt : std::optional(Fault::overflow));
    }
}

TYPED_TEST(Removable, APipelineChangesNoByte) {
    auto direct = make<TypeParam>(1000, 0.01);
    Pipelined<TypeParam> pipelined(direct.params(), heap());
    Random random(1);
    for (int row = 0; row < 2000; ++row) {
        const uint64_t hash = hash_word(random.below(1000));
        direct.add(number, hash);
        pipelined.add(number, hash);
        if (random.below(20) == 0) {
            ASSERT_EQ(stored(pipelined), stored(direct));
        }
    }
    EXPECT_EQ(fault_of([&] { pipelined.add(Kind(Kind::text), 1); }), Fault::wrong_kind);
    direct.merge(reloaded(direct));
    pipelined.merge(pipelined.copy(heap()));
    EXPECT_EQ(stored(pipelined), stored(direct));
}

TYPED_TEST(Removable, SizeFollowsContent) {
    EXPECT_LE(stored(with_range(make<TypeParam>(40000000, 0.01), 0, 3)).size(), 52);
    for (const double rate : {1e-8, 0.01, 0.999999}) {
        EXPECT_EQ(fault_of([&] { make<TypeParam>(INT64_MAX, rate); }), Fault::too_large);
        EXPECT_EQ(forgotten(with_range(make<TypeParam>(1, rate), 0, 1), model_of_range(1)), 0);
    }
}

TEST(CountingBloom, ItsBitsAnswerAsItsCountersDo) {
    auto filter = make<CountingBloom>(1000, 0.1);
    for (uint64_t count = 1000; count > 0; count -= 50) {
        filter = with_range(std::move(filter), 0, count);
    }
    const Buffer bytes = stored(filter);
    const auto bits = FilterView<CountingBloom::Params, CounterBits>::read(bytes, heap());
    for (uint64_t value = 0; value < 20000; ++value) {
        ASSERT_EQ(bits.contains(number, hash_word(value)),
                  CountingBloom::View(bytes).contains(number, hash_word(value)));
    }
}

template <Sketch F>
void expect_full_filter_loses_nothing(F filter) {
    const F stranger = with_range(filter.copy(heap()), trial_start(1), filter.params().capacity());
    uint64_t added = 0;
    while (!fault_of([&] { filter.add(number, hash_word(added)); })) {
        ++added;
    }
    EXPECT_GE(added, filter.params().capacity());
    const Buffer full = stored(filter);
    EXPECT_EQ(fault_of([&] { filter.add(number, hash_word(added)); }), Fault::too_large);
    EXPECT_EQ(stored(filter), full);
    EXPECT_EQ(fault_of([&] { filter.merge(stranger); }), Fault::too_large);
    EXPECT_EQ(forgotten(reloaded(filter), model_of_range(added)), 0);
}

TEST(Cuckoo, AFullFilterLosesNothing) {
    expect_full_filter_loses_nothing(make<Cuckoo>(5000, 0.01));
}

TEST(Quotient, AFullFilterLosesNothing) {
    expect_full_filter_loses_nothing(make<Quotient>(500, 0.1));
}

TEST(Quotient, FoldsToWhatACoarserOneWouldHold) {
    for (const uint64_t few : {2, 100, 3000}) {
        Quotient merged = with_range(make<Quotient>(1000, 0.01), 0, 3000);
        merged.merge(with_range(make<Quotient>(1000, 1e-8), 3000, few));
        EXPECT_EQ(stored(merged), stored(with_range(make<Quotient>(1000, 0.01), 0, 3000 + few)));
    }
    Quotient shrunk = with_range(make<Quotient>(100000, 0.01), 0, 1000);
    resize(shrunk, 1000);
    EXPECT_EQ(stored(shrunk), stored(with_range(make<Quotient>(1000, 0.01), 0, 1000)));
}

TEST(Quotient, ResizingPromisesOnlyWhatTheFingerprintsAllow) {
    Quotient filter = with_range(make<Quotient>(1000, 0.01), 0, 1000);
    resize(filter, 16000);
    filter = with_range(reloaded(filter), 1000, 15000);
    EXPECT_GT(filter.expected_error(), 0.1);
    EXPECT_LE(filter.expected_error(), filter.params().fp_rate());
    EXPECT_EQ(filter.params(), Quotient::Params(16000, filter.params().fp_rate()));
    EXPECT_EQ(fault_of([&] { resize(filter, 1000); }), Fault::bad_parameter);
    EXPECT_EQ(fault_of([&] { resize(filter, 1000000); }), Fault::bad_parameter);
}

// Hashes that are all alike give one long run, past the last home.
TEST(Quotient, HoldsCrowdedHashes) {
    auto filter = make<Quotient>(1000, 1e-6);
    const auto crowded = [](uint64_t i) { return ~(i << 34); };
    for (uint64_t i = 0; i < 1000; i += 2) {
        filter.add(number, crowded(i));
    }
    const Buffer bytes = stored(reloaded(filter));
    for (uint64_t i = 0; i < 1000; ++i) {
        EXPECT_EQ(Quotient::View(bytes).contains(number, crowded(i)), i % 2 == 0);
    }
}

}  // namespace
}  // namespace sketches::test

// The readers that have no Contract.

#include "core/base/moments.hpp"
#include "core/interop/any_hll.hpp"
#include "core/interop/tdigest_import.hpp"
#include "core/rank/frugal.hpp"
#include "core/similarity/shingles.hpp"
#include "core/similarity/simhash.hpp"
#include "support/fuzz.hpp"

namespace sketches::test {
namespace {

Buffer buffer_of(std::string_view text) {
    return {text.begin(), text.end()};
}

struct FrugalTarget {
    using Type = Frugal;
    static constexpr bool cannot_merge = true;

    static void query(Bytes bytes) {
        const Frugal sketch = Frugal::read(bytes, heap());
        EXPECT_EQ(sketch.quantile().has_value(), !sketch.empty());
    }

    static std::vector<Buffer> seeds() {
        return {stored(make<Frugal>(0.5, 1)), stored(with_range(make<Frugal>(0.5, 1), 0, 9)),
                stored(with_range(make<Frugal>(0.9, 2), 0, 99))};
    }
};

// postgresql-hll's format, and where it meets our own.
struct HllV1Target {
    using Type = AnyHll;

    static void query(Bytes bytes) {
        const AnyHll sketch = AnyHll::read(bytes, heap());
        const Bounds bounds = sketch.bounds(0.95).value_or(Bounds{});
        EXPECT_TRUE(bounds.low <= bounds.estimate && bounds.estimate <= bounds.high);
        for (const auto estimator :
             {HllEstimator::improved, HllEstimator::classic, HllEstimator::loglog}) {
            EXPECT_GE(sketch.cardinality(estimator).value_or(0), 0);
        }
        if (Writer out(heap()); HllV1::extend_stored_list(bytes, 1, out)) {
            EXPECT_TRUE(accepts<AnyHll>(out.bytes()));
        }
        EXPECT_TRUE(sketch.v1() == nullptr || !sketch.v1()->print().empty());
    }

    static void compare(Bytes a, Bytes b) {
        const auto overlap = AnyHll::read(a, heap()).overlap(AnyHll::read(b, heap()), heap());
        EXPECT_GE(overlap.value_or(HllOverlap{}).jaccard(), 0);
    }

    static void reshape(AnyHll& sketch) {
        for (uint64_t value = 0; value < 40; ++value) {
            sketch.add_callers_hash(hash_word(value));
        }
        sketch = sketch.folded(sketch.log2m() - sketch.log2m() % 2, heap());
    }

    static std::vector<Buffer> seeds() {
        std::vector<Buffer> all{{0x10, 0x8b, 0x7f}, stored(with_range(make<Hll>(7), 0, 500))};
        for (const HllV1Params& params :
             {HllV1Params(8, 5, -1, 1), HllV1Params(4, 1, 0, 1), HllV1Params(7, 8, 4, 0)}) {
            for (const uint64_t count : {0, 3, 40, 2000}) {
                HllV1 sketch(params, heap());
                for (uint64_t value = 0; value < count; ++value) {
                    sketch.add(hash_word(value));
                }
                all.push_back(stored(sketch));
            }
        }
        return all;
    }
};

// What comes of the tdigest extension's forms must be a digest like any other.
template <class Form>
void check_import(Form foreign, Bytes second) {
    Buffer own;
    const auto fault = fault_of([&] { own = stored(import_tdigest(foreign, heap())); });
    EXPECT_TRUE(!fault || fault == Fault::damaged);
    if (!fault) {
        ASSERT_TRUE(accepts<TDigest>(own));
        fuzz_targets().at("TDigest").run(own, second);
    }
}

std::vector<Buffer> tdigest_texts() {
    return {
        buffer_of("flags 1 count 3 compression 100 centroids 2 (1.5, 1) (2.5, 2)"),
        buffer_of("flags 0 count 9000 compression 10 centroids 3 (-1e300, 1) (7, 8998) (inf, 1)")};
}

std::vector<Buffer> tdigest_binaries() {
    Buffer bytes;
    const auto put = [&](auto number) {
        const auto little = to_little_endian(number);
        bytes.insert(bytes.end(), little.rbegin(), little.rend());
    };
    std::apply([&](auto... numbers) { (put(numbers), ...); },
               std::tuple(1, int64_t{901}, 100, 2, 1.5, int64_t{1}, 2.5, int64_t{900}));
    return {bytes};
}

// Shingles are folded text, in which folding again finds the same words.
void shingle(Bytes text, Bytes second) {
    const auto width = static_cast<int32_t>(1 + second.size() % 5);
    for (const std::string_view unit : {"word", "char", "auto"}) {
        const auto fault = fault_of([&] {
            Shingler(width, unit, heap()).for_each(as_text(text), [&](std::string_view shingle) {
                ASSERT_FALSE(shingle.empty());
                int words = 0;
                EXPECT_FALSE(fault_of([&] {
                    Shingler(1, "word", heap()).for_each(shingle, [&](auto /*word*/) { ++words; });
                }));
                EXPECT_LE(words, width);
            });
        });
        EXPECT_TRUE(!fault || fault == Fault::bad_character);
    }
}

std::vector<Buffer> texts() {
    return {buffer_of("The quick, brown\r\nfox"),
            buffer_of("\ufeffE\u0323\u0302 \u039f\u0394\u039f\u03a3 \u0130\ufdfa"),
            buffer_of("\u6771\u4eac\u3001\u1112\u1161\u11ab\U0001f600\u1fb3")};
}

void fingerprint(Bytes bytes, Bytes /*second*/) {
    if (!fault_of([&] { SimHash::read(bytes); })) {
        EXPECT_TRUE(as_text(SimHash::read(bytes).bytes()) == as_text(bytes));
    }
}

// The partial results of a rollup's statistical aggregates.
void merge_moments(Bytes bytes, Bytes second) {
    if (!accepts<Moments>(bytes)) {
        return;
    }
    Moments moments = Moments::read(bytes, heap());
    const Moments other = Moments::read(accepts<Moments>(second) ? second : bytes, heap());
    if (!fault_of([&] { moments.merge(other); })) {
        ASSERT_TRUE(accepts<Moments>(stored(moments)));
        for (const std::string_view name : {"var_samp", "stddev_pop", "regr_sxx", "regr_r2"}) {
            fault_of([&] { EXPECT_FALSE(moments.statistic(name).value_or(0) < 0) << name; });
        }
    }
}

std::vector<Buffer> moments() {
    Moments one(0.3);
    one.merge(Moments(1e150));
    Moments pair(1, 0.3);
    pair.merge(Moments(-7, 0.1));
    return {stored(one), stored(pair), stored(Moments(1, INFINITY))};
}

[[maybe_unused]] const std::array added{
    add_fuzz_target("Moments", {merge_moments, moments}),
    add_fuzz_target("Frugal", {survive<FrugalTarget>, FrugalTarget::seeds}),
    add_fuzz_target("HllV1", {survive<HllV1Target>, HllV1Target::seeds}),
    add_fuzz_target("TDigestText",
                    {[](Bytes a, Bytes b) { check_import(as_text(a), b); }, tdigest_texts}),
    add_fuzz_target("TDigestBinary", {check_import<Bytes>, tdigest_binaries}),
    add_fuzz_target("Shingles", {shingle, texts}),
    add_fuzz_target("SimHash", {fingerprint, [] { return std::vector<Buffer>{Buffer(8)}; }}),
};

}  // namespace
}  // namespace sketches::test

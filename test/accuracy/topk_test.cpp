#include "core/frequency/topk.hpp"
#include "support/statistics.hpp"
#include "support/zipf.hpp"

namespace sketches::test {
namespace {

TEST(TopKAccuracy, FindsTheTop100OfZipfRows) {
    for (const auto& [exponent, least] : {std::pair(1.1, 100), std::pair(1.0, 96)}) {
        const Zipf zipf(exponent);
        for (const size_t parts : {1, 30}) {
            const TopK sketch = zipf.sketch(make<TopK>(), parts);
            const std::string name = concat(" at exponent ", exponent, ", parts ", parts);
            report("found" + name, found_of_top_100(sketch));
            report("error" + name, sketch.expected_error());
            report("bytes" + name, static_cast<double>(stored(sketch).size()));
            EXPECT_GE(found_of_top_100(sketch), least);
            for (uint64_t key = 0; key < zipf.counts.size(); ++key) {
                const IntegerBounds bounds = sketch.frequency(number, hash_word(key));
                ASSERT_TRUE(bounds.low <= zipf.counts[key] && zipf.counts[key] <= bounds.high);
            }
        }
    }
}

}  // namespace
}  // namespace sketches::test

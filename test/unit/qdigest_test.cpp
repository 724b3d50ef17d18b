#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/rank/qdigest.hpp"
#include "support/contract.hpp"
#include "support/ranks.hpp"

namespace sketches::test {

struct QDigestDescription {
    using Type = QDigest;
    static constexpr bool folds = true;
    static constexpr bool is_order_independent = false;
    static constexpr bool is_weighted = true;

    static QDigestParams small() { return {20, 64}; }
    static QDigestParams other() { return {50, 20}; }

    static void query(Bytes bytes) { check_is_a_distribution(QDigest::Ranks::read(bytes, heap())); }
};

SKETCHES_CONTRACT(QDigest, QDigestDescription);

namespace {

RC_GTEST_PROP(QDigest, ItsBoundsAlwaysHold, (const std::vector<IntegerRows>& parts, uint8_t size)) {
    Exact exact;
    auto digest = make<QDigest>(1000, 64);
    for (const IntegerRows& rows : std::span(parts).first(std::min<size_t>(parts.size(), 12))) {
        digest.merge(reloaded(exact.add_to(make<QDigest>(1 + size % 100, 64), rows)));
    }
    const auto ranks = QDigest::Ranks::read(stored(digest), heap());
    const double error = reloaded(digest).expected_error();
    const auto count = static_cast<double>(ranks.count());
    RC_ASSERT(ranks.count() == std::ssize(exact.sorted()));
    RC_ASSERT(error <= 64.0 / digest.params().compression());
    for (int percent = 0; percent <= 100 && count > 0; ++percent) {
        const int64_t truth = exact.sorted()[row_at_quantile(percent / 100.0, ranks.count()) - 1];
        const IntegerBounds bounds = ranks.bounds(percent / 100.0);
        RC_ASSERT(bounds.low <= truth && truth <= bounds.high);
        RC_ASSERT(bounds.low <= bounds.estimate && bounds.estimate <= bounds.high);
        RC_ASSERT(std::abs(ranks.rows_below(truth) - exact.rows_below(truth)) <=
                  std::llround(error * count));
    }
}

// One node of the values 0 and 1, at a compression of 1.
TEST(QDigest, OneRowHasOneValue) {
    const auto fault_with_rows = [](uint8_t rows) {
        Writer out(heap());
        out.append(Buffer{0x22, 9, Kind::number, 1, 0, 0, 0, 64});
        out.fixed<int64_t>(0);
        out.append(Buffer{1, 1, 1, 0, rows});
        return fault_of([&] { QDigest::read(out.bytes(), heap()); });
    };
    EXPECT_EQ(fault_with_rows(2), std::nullopt);
    EXPECT_EQ(fault_with_rows(1), Fault::damaged);
}

}  // namespace
}  // namespace sketches::test

#include "core/distinct/hll_estimator.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "core/base/error.hpp"

namespace sketches {
namespace {

// 3 ln 2 - 1: m times the relative variance of the harmonic mean, and also m times its bias.
constexpr double variance_factor = 3 * std::numbers::ln2 - 1;

// x + the sum of x^(2^k) 2^(k-1), which stands in for the empty registers.
double sigma(double x) {
    double sum = x;
    double weight = 1;
    while (x > 0x1p-80 && x < 1) {
        x *= x;
        sum += x * weight;
        weight *= 2;
    }
    return sum;
}

// (1 - x - the sum of (1 - x^(2^-k))^2 2^-k) / 3, which stands in for the full registers.
double tau(double x) {
    double sum = 1 - x;
    double weight = 1;
    while (x < 1 && weight > 0x1p-64) {
        x = std::sqrt(x);
        weight /= 2;
        sum -= (1 - x) * (1 - x) * weight;
    }
    return std::max(0.0, sum / 3);
}

double improved(const RankCounts& counts, double m, int max_rank) {
    if (counts[0] == m || counts[max_rank] == m) {
        return counts[0] == m ? 0 : std::numeric_limits<double>::infinity();
    }
    double sum = m * tau(1 - counts[max_rank] / m);
    for (int rank = max_rank - 1; rank >= 1; --rank) {
        sum = (sum + counts[rank]) / 2;
    }
    sum += m * sigma(counts[0] / m);
    // Ertl's constant is for unlimited m. What bias that leaves goes from linear counting's
    // 1/(2m) to the harmonic mean's as the registers fill.
    const double bias = std::lerp(variance_factor, 0.5, counts[0] / m) / m;
    return m * m / (2 * std::numbers::ln2 * sum) / (1 + bias);
}

double classic_alpha(double m) {
    if (m <= 16) {
        return 0.673;
    }
    if (m <= 64) {
        return m <= 32 ? 0.697 : 0.709;
    }
    return 0.7213 / (1 + 1.079 / m);
}

double loglog(const RankCounts& counts, double m) {
    double rank_sum = 0;
    for (size_t rank = 0; rank < counts.size(); ++rank) {
        rank_sum += static_cast<double>(rank * counts[rank]);
    }
    constexpr double ln2 = std::numbers::ln2;
    const double size = std::max(m, 2.0);  // one register has no finite mean
    const double alpha = std::pow(std::tgamma(-1 / size) * -std::expm1(ln2 / size) / ln2, -size);
    return alpha * m * std::exp2(rank_sum / m);
}

}  // namespace

HllEstimator hll_estimator_named(std::string_view name) {
    if (name == "improved") {
        return HllEstimator::improved;
    }
    if (name == "classic") {
        return HllEstimator::classic;
    }
    if (name == "loglog") {
        return HllEstimator::loglog;
    }
    fail(Fault::bad_parameter,
         concat("estimator must be 'improved', 'classic' or 'loglog', not '", name, "'"));
}

RankCounts count_ranks(Bytes registers) {
    // Neighbours often have one rank, so several tallies keep them from waiting on each other.
    constexpr size_t lanes = 4;
    std::array<RankCounts, lanes> tallies{};
    for (size_t i = 0; i + lanes <= registers.size(); i += lanes) {
        for (size_t lane = 0; lane < lanes; ++lane) {
            ++tallies[lane][registers[i + lane]];
        }
    }
    RankCounts counts{};
    for (const RankCounts& tally : tallies) {
        std::transform(tally.begin(), tally.end(), counts.begin(), counts.begin(), std::plus());
    }
    return counts;
}

double classic_estimate(const RankCounts& counts, int hash_bits) {
    const double m = std::accumulate(counts.begin(), counts.end(), 0.0);
    double sum = 0;
    for (size_t rank = counts.size(); rank > 0; --rank) {
        sum = sum / 2 + counts[rank - 1];
    }
    const double raw = classic_alpha(m) * m * m / sum;
    if (raw <= 2.5 * m && counts[0] > 0) {
        return m * std::log(m / counts[0]);
    }
    const double hashes = std::ldexp(1.0, hash_bits);
    if (raw <= hashes / 30) {
        return raw;
    }
    return raw < hashes ? -hashes * std::log1p(-raw / hashes)
                        : std::numeric_limits<double>::infinity();
}

double estimate_cardinality(const RankCounts& counts, int max_rank, HllEstimator estimator) {
    constexpr double distinct_hashes = 0x1p64;
    const double m = std::accumulate(counts.begin(), counts.end(), 0.0);
    if (estimator == HllEstimator::improved) {
        return std::min(improved(counts, m, max_rank), distinct_hashes);
    }
    return estimator == HllEstimator::classic ? classic_estimate(counts, 64) : loglog(counts, m);
}

double hll_relative_error(size_t registers) {
    // Taking 2 from m fits the published errors of the smallest sizes.
    return std::sqrt(variance_factor / (static_cast<double>(registers) - 2));
}

}  // namespace sketches

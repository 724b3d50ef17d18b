#include "core/membership/bloom.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/base/vector.hpp"

namespace sketches {
namespace {

constexpr size_t block_bytes = BloomParams::block_bytes;
constexpr size_t block_bits = BloomParams::block_bits;

// Calls visit(byte, mask) for each of a hash's bits.
template <class Byte, class Visit>
void for_each_bit(std::span<Byte> blocks, int bits_per_value, uint64_t hash, Visit visit) {
    Byte* block = blocks.data() + scale_hash(hash, blocks.size() / block_bytes) * block_bytes;
    for (int i = 0; i < bits_per_value; ++i) {
        hash = next_hash(hash);
        const size_t bit = scale_hash(hash, block_bits);
        visit(block[bit / 8], static_cast<uint8_t>(1U << bit % 8));
    }
}

void set_bits(std::span<uint8_t> blocks, int bits_per_value, uint64_t hash) {
    for_each_bit(blocks, bits_per_value, hash, [](uint8_t& byte, uint8_t mask) { byte |= mask; });
}

// Looks at every bit, since stopping at the first clear one would be an unpredictable branch.
bool has_bits(Bytes blocks, int bits_per_value, uint64_t hash) {
    unsigned missing = 0;
    for_each_bit(blocks, bits_per_value, hash,
                 [&](unsigned byte, unsigned mask) { missing |= ~byte & mask; });
    return missing == 0;
}

template <class Operation>
void combine(std::span<uint8_t> mine, Bytes theirs, Operation operation) {
    vectorized([=] {
        for (size_t i = 0; i < mine.size(); ++i) {
            mine[i] = static_cast<uint8_t>(operation(mine[i], theirs[i]));
        }
    });
}

bool any_set(Bytes blocks) {
    return std::any_of(blocks.begin(), blocks.end(), [](uint8_t byte) { return byte != 0; });
}

// The mean over the blocks of (the share of bits set)^power.
double mean_fill_power(Bytes blocks, int power) {
    const auto blocks_with_fill = vectorized([blocks] {
        std::array<uint32_t, block_bits + 1> counts{};
        for (size_t start = 0; start < blocks.size(); start += block_bytes) {
            const StoredArray<uint64_t> words(blocks.subspan(start, block_bytes));
            int fill = 0;
            for (size_t i = 0; i < words.size(); ++i) {
                fill += std::popcount(words[i]);
            }
            ++counts[fill];
        }
        return counts;
    });
    double sum = 0;
    for (size_t fill = 1; fill <= block_bits; ++fill) {
        if (blocks_with_fill[fill] > 0) {
            sum += blocks_with_fill[fill] * std::pow(static_cast<double>(fill) / block_bits, power);
        }
    }
    return sum * block_bytes / static_cast<double>(blocks.size());
}

// A list of hashes errs only when two values share one.
double listed_fp_rate(size_t hashes) {
    return static_cast<double>(hashes) * 0x1p-64;
}

Bytes take_blocks(Reader& in, const BloomParams& params) {
    return in.take(params.blocks() * block_bytes);
}

StoredArray<uint64_t> take_hashes(Reader& in, const BloomParams& params) {
    return in.array<uint64_t>(in.count(1, params.max_listed()));
}

}  // namespace

void Bloom::insert(uint64_t hash) {
    if (!is_sparse()) {
        set_bits(blocks_, params().bits_per_value(), hash);
        return;
    }
    hashes_.insert(hash);
    if (hashes_.size() > params().max_listed()) {
        make_dense();
    }
}

void Bloom::make_dense() {
    if (is_sparse()) {
        blocks_.resize(params().blocks() * block_bytes);
        hashes_.for_each(
            [&](auto entry) { set_bits(blocks_, params().bits_per_value(), entry.key); });
        hashes_.clear();
    }
}

void Bloom::absorb(const Bloom& other) {
    check_same_params(params(), other.params());
    if (other.is_sparse()) {
        other.hashes_.for_each([&](auto entry) { insert(entry.key); });
    } else {
        make_dense();
        combine(blocks_, other.blocks_, std::bit_or());
    }
}

void Bloom::intersect(const Bloom& other) {
    if (empty() || other.empty()) {
        reset(other.params().arguments() < params().arguments() ? other.params() : params());
        return;
    }
    check_kind(other.kind());
    check_same_params(params(), other.params());
    if (is_sparse()) {
        keep_hashes(*this, other);
    } else if (other.is_sparse()) {
        keep_hashes(other, *this);
    } else {
        combine(blocks_, other.blocks_, std::bit_and());
        if (!any_set(blocks_)) {
            reset(params());
        }
    }
}

// Becomes those hashes of a sparse filter that pass another.
void Bloom::keep_hashes(const Bloom& listed, const Bloom& filter) {
    Bloom kept(params(), memory());
    listed.hashes_.for_each([&](auto entry) {
        if (filter.is_sparse() ? filter.hashes_.contains(entry.key)
                               : has_bits(filter.blocks_, params().bits_per_value(), entry.key)) {
            kept.add(kind(), entry.key);
        }
    });
    *this = std::move(kept);
}

double Bloom::expected_error() const {
    return is_sparse() ? listed_fp_rate(hashes_.size())
                       : mean_fill_power(blocks_, params().bits_per_value());
}

void Bloom::write_body(Writer& out) const {
    if (!is_sparse()) {
        out.append(blocks_);
        return;
    }
    out.varint(hashes_.size());
    for (const uint64_t hash : hashes_.sorted_keys(out.memory())) {
        out.fixed<uint64_t>(hash);
    }
}

void Bloom::read_body(Form form, Reader& in) {
    if (form == Form::dense) {
        const Bytes blocks = take_blocks(in, params());
        in.check(any_set(blocks), "none of its bits is set");
        blocks_.assign(blocks.begin(), blocks.end());
        return;
    }
    const StoredArray<uint64_t> hashes = take_hashes(in, params());
    in.check(hashes.ascends(), "its hashes are out of order");
    for (size_t i = 0; i < hashes.size(); ++i) {
        hashes_.insert(hashes[i]);
    }
}

Bloom::View::View(Bytes bytes) : stored_(bytes) {
    if (stored_.form == Form::dense) {
        blocks_ = take_blocks(stored_.body, params());
    } else if (stored_.form == Form::sparse) {
        hashes_ = take_hashes(stored_.body, params());
    }
    stored_.body.finish();
}

bool Bloom::View::contains(const Kind& kind, uint64_t hash) const {
    stored_.check_kind(kind);
    if (blocks_.empty()) {
        return hashes_.find(hash) < hashes_.size();
    }
    return has_bits(blocks_, params().bits_per_value(), hash);
}

double Bloom::View::fp_rate() const {
    return blocks_.empty() ? listed_fp_rate(hashes_.size())
                           : mean_fill_power(blocks_, params().bits_per_value());
}

double Bloom::View::cardinality() const {
    return blocks_.empty() ? static_cast<double>(hashes_.size())
                           : values_for_fill(mean_fill_power(blocks_, 1));
}

double Bloom::View::saturating_cardinality() const {
    return values_for_fill(1 - 1 / static_cast<double>(params().blocks() * block_bits));
}

double Bloom::View::values_for_fill(double fill) const {
    // Each value sets a given bit with this chance, whatever the others did.
    const double chance = (1 - std::pow(1 - 1.0 / block_bits, params().bits_per_value())) /
                          static_cast<double>(params().blocks());
    return std::log1p(-fill) / std::log1p(-chance);
}

}  // namespace sketches

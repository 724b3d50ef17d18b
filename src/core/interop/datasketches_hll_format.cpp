// The bytes of DataSketches' HLL, in each of its forms.

#include <cmath>

#include "core/base/bits.hpp"
#include "core/interop/datasketches_hll.hpp"

namespace sketches::datasketches {
enum class Mode : uint8_t { list, set, dense };

// How the registers are stored, or will be once there are any: HLL_4, HLL_6 or HLL_8.
enum class Width : uint8_t { four, six, eight };

namespace {

constexpr uint8_t hll_version = 1;

enum HllFlag : uint8_t { hll_is_empty = 4, hll_is_compact = 8, hll_was_merged = 16 };

// By mode, in words of 4 bytes.
constexpr std::array<uint8_t, 3> preamble_lengths{2, 3, 10};

// A list has room for 2^3 coupons, and the one that would fill it ends that mode.
constexpr size_t max_list = 7;
constexpr uint8_t log2_list_room = 3;

// A compact form lists its words. An updatable one has a table, in which 0 is vacant.
template <class Visit>
void read_words(Reader& in, size_t count, bool is_compact, int log2_room, Visit visit) {
    in.check(log2_room <= 26, "its table is too large");
    // Some writers leave the size of a table at 0.
    const size_t room =
        log2_room > 0 ? size_t{1} << log2_room : in.rest().size() / sizeof(uint32_t);
    const auto words = in.array<uint32_t>(is_compact ? count : room);
    size_t found = 0;
    for (size_t i = 0; i < words.size(); ++i) {
        poll_interrupts_at(i);
        if (words[i] != 0) {
            visit(words[i]);
            ++found;
        }
    }
    in.check(found == count, "its count is not that of its entries");
}

}  // namespace

struct Hll::ForeignHeader {
    explicit ForeignHeader(Reader& in) {
        const Preamble preamble(in, Family::hll);
        in.check(preamble.version == hll_version, "its version is unknown");
        log2m = in.fixed<uint8_t>();
        log2_room = in.fixed<uint8_t>();
        flags = in.fixed<uint8_t>();
        count_or_base = in.fixed<uint8_t>();
        const auto form = in.fixed<uint8_t>();
        mode = static_cast<Mode>(form & 3);
        width = static_cast<Width>(form >> 2);
        in.check(log2m >= HllParams::min_log2m && log2m <= HllParams::max_log2m,
                 "its lgK is out of range");
        in.check(mode <= Mode::dense && width <= Width::eight &&
                     preamble.length == preamble_lengths[form & 3],
                 "its form is unknown");
    }

    [[nodiscard]] bool is_compact() const { return (flags & hll_is_compact) != 0; }

    int log2m;
    int log2_room;
    uint8_t flags;
    uint8_t count_or_base;  // of a list, or of the registers of HLL_4
    Mode mode;
    Width width;
};

Hll Hll::from_foreign(Bytes bytes, Memory memory) {
    Reader in(bytes, "DataSketches HLL");
    const ForeignHeader header(in);
    Hll sketch(HllParams(header.log2m), memory);
    if (header.mode == Mode::dense) {
        sketch.read_foreign_registers(header, in);
    } else {
        sketch.read_foreign_coupons(header, in);
    }
    in.check(sketch.empty() || (header.flags & hll_is_empty) == 0,
             "it is marked as empty, and is not");
    in.finish();
    return sketch;
}

void Hll::read_foreign_coupons(const ForeignHeader& header, Reader& in) {
    const size_t count = header.mode == Mode::list ? header.count_or_base : in.fixed<uint32_t>();
    in.check(count <= params().max_coupons(), "it lists too many coupons");
    read_words(in, count, header.is_compact(), header.log2_room, [&](uint32_t coupon) {
        in.check(coupon >> slot_bits != 0 && !coupons_.contains(coupon),
                 "a coupon is out of range, or comes twice");
        in.check(coupons_.size() < count, "its count is not that of its entries");
        add(value_kind, coupon);
    });
}

// The header's sums are passed over. No library checks them, and Spark's own can be stale.
void Hll::read_foreign_registers(const ForeignHeader& header, Reader& in) {
    const auto estimate = in.fixed<double>();
    in.take(2 * sizeof(double) + sizeof(uint32_t));
    const auto exceptions = in.fixed<uint32_t>();
    const size_t count = params().registers();

    if (header.width == Width::eight) {
        const Bytes ranks = in.take(count);
        registers_.resize(count);
        std::memcpy(registers_.data(), ranks.data(), count);
    } else if (header.width == Width::six) {
        const Bytes ranks = in.take(count * 3 / 4 + 1);
        registers_.resize(count);
        for (size_t i = 0; i < count; ++i) {
            registers_[i] = window_at<uint32_t>(ranks, 6 * i) & 63;
        }
    } else {
        read_foreign_nibbles(header, exceptions, in);
    }
    const int greatest = rank_range(registers_).greatest;
    in.check(greatest <= max_rank, "its registers are out of range");
    if (greatest == 0) {  // it was made to start at full size, and never got a value
        registers_.clear();
        return;
    }
    admit(value_kind);
    const bool has_estimate =
        (header.flags & hll_was_merged) == 0 && std::isfinite(estimate) && estimate > 0;
    running_estimate_ = has_estimate ? estimate : 0;
}

// Each is a height above the base. The greatest height says that the rank is among the exceptions.
void Hll::read_foreign_nibbles(const ForeignHeader& header, size_t exceptions, Reader& in) {
    const Bytes nibbles = in.take(params().registers() / 2);
    in.check(header.count_or_base <= max_rank, "its registers are out of range");
    const auto marked = static_cast<uint8_t>(header.count_or_base + 15);
    registers_.resize(params().registers());
    for (size_t i = 0; i < nibbles.size(); ++i) {
        registers_[2 * i] = static_cast<uint8_t>(header.count_or_base + (nibbles[i] & 15));
        registers_[2 * i + 1] = static_cast<uint8_t>(header.count_or_base + (nibbles[i] >> 4));
    }
    constexpr std::string_view mismatch = "its exceptions are not those of its registers";
    in.check(std::cmp_equal(std::ranges::count(registers_, marked), exceptions), mismatch);

    HashTable<uint32_t> seen(memory());
    read_words(in, exceptions, header.is_compact(), header.log2_room, [&](uint32_t word) {
        const auto slot = static_cast<uint32_t>(word & (registers_.size() - 1));
        in.check(registers_[slot] == marked && word >> slot_bits >= marked && !seen.contains(slot),
                 mismatch);
        seen.insert(slot);
        raise_register(word);
    });
}

// As a compact HLL_8, the width that Spark works in.
void Hll::write_foreign(Writer& out) const {
    const size_t count = coupons_.size();
    const Mode listed_mode = count <= max_list ? Mode::list : Mode::set;
    const Mode mode = is_sparse() ? listed_mode : Mode::dense;
    const bool was_merged = mode == Mode::dense && running_estimate_ == 0;

    write_preamble(out, preamble_lengths[static_cast<size_t>(mode)], hll_version, Family::hll);
    out.fixed<uint8_t>(static_cast<uint8_t>(params().log2m()));
    out.fixed<uint8_t>(mode == Mode::list ? log2_list_room : 0);
    out.fixed<uint8_t>(hll_is_compact | (empty() ? hll_is_empty : 0) |
                       (was_merged ? hll_was_merged : 0));
    out.fixed<uint8_t>(static_cast<uint8_t>(mode == Mode::list ? count : 0));
    out.fixed<uint8_t>(
        static_cast<uint8_t>(static_cast<int>(Width::eight) << 2 | static_cast<int>(mode)));
    if (mode == Mode::set) {
        out.fixed<uint32_t>(static_cast<uint32_t>(count));
    }
    if (mode != Mode::dense) {
        for (const uint32_t coupon : coupons_.sorted_keys(out.memory())) {
            out.fixed<uint32_t>(coupon);
        }
        return;
    }

    // The sum of 2^-rank is kept in two parts, so that each is exact.
    const RankCounts counts = count_ranks(registers_);
    std::array<double, 2> sums{};
    for (int rank = 0; rank <= max_rank; ++rank) {
        sums[rank / 32] += std::ldexp(counts[rank], -rank);
    }
    out.fixed<double>(running_estimate_);
    out.fixed<double>(sums[0]);
    out.fixed<double>(sums[1]);
    out.fixed<uint32_t>(counts[0]);
    out.fixed<uint32_t>(0);
    out.append(registers_);
}

}  // namespace sketches::datasketches

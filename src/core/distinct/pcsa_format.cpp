// The stored forms of Pcsa, which docs/formats/distinct.md lays out.
//
// The first columns are full and the last empty, and cost nothing. Of those between, one or two
// are about half full, and are stored as they are. In each of the others one kind of bit is rare,
// and the gaps between those are Rice-coded. That comes within 3% of the entropy.

#include <numeric>

#include "core/base/bits.hpp"
#include "core/distinct/pcsa.hpp"

namespace sketches {
namespace {

constexpr int order_bits = 4;
constexpr int max_order = 15;
constexpr size_t max_column_words = (size_t{1} << PcsaParams::max_log2m) / 64;

// The plain bits that suit the gaps, with 0 for no coding at all. The best is the least k at which
// (1 - p)^(2^k) falls below the golden ratio's inverse, whose logarithm is -0.481.
int order_for(size_t rare, size_t rows) {
    int order = 0;
    while (order < max_order && (2000 * rare << order) < 481 * (2 * rows - rare)) {
        ++order;
    }
    return order;
}

void write_column(BitWriter& bits, std::span<const uint64_t> words, size_t rows, size_t fill) {
    const bool is_inverted = fill > rows / 2;
    const uint64_t inversion = is_inverted ? low_bits_or_all(rows) : 0;
    const int order = order_for(is_inverted ? rows - fill : fill, rows);
    bits.put(is_inverted ? 1 : 0, 1);
    bits.put(order, order_bits);
    if (order == 0) {
        for (const uint64_t word : words) {
            bits.put(word ^ inversion, static_cast<int>(std::min<size_t>(rows, 64)));
        }
        return;
    }
    size_t passed = 0;
    for (size_t i = 0; i < words.size(); ++i) {
        for (uint64_t rare = words[i] ^ inversion; rare != 0; rare &= rare - 1) {
            const size_t row = i * 64 + std::countr_zero(rare);
            bits.put_rice(row - passed, order);
            passed = row + 1;
        }
    }
    bits.put_run(false, (rows - passed + low_bits(order)) >> order);
}

// Nearly all gaps are in the columns of low order, where the codes are short. A table gives the
// rows that the next few codes stand for, all at once.
constexpr int max_tabled_order = 3;
constexpr int table_bits = 10;
constexpr size_t max_stride_rows = 32;

struct Stride {
    uint32_t rare;  // a bit for each row
    uint8_t rows;
    uint8_t code_bits;
};

constexpr Stride stride_of(uint64_t code, int order) {
    Stride stride{};
    while (true) {
        const bool is_rare = (code & 1) != 0;
        const int code_bits = is_rare ? 1 + order : 1;
        const size_t rows =
            stride.rows + 1 + (is_rare ? code >> 1 & low_bits(order) : low_bits(order));
        if (stride.code_bits + code_bits > table_bits || rows > max_stride_rows) {
            return stride;
        }
        stride.rare |= is_rare ? uint32_t{1} << (rows - 1) : 0;
        stride.rows = static_cast<uint8_t>(rows);
        stride.code_bits = static_cast<uint8_t>(stride.code_bits + code_bits);
        code >>= code_bits;
    }
}

constexpr auto strides = [] {
    std::array<std::array<Stride, 1 << table_bits>, max_tabled_order> tables{};
    for (int order = 1; order <= max_tabled_order; ++order) {
        for (size_t code = 0; code < tables[0].size(); ++code) {
            tables[order - 1][code] = stride_of(code, order);
        }
    }
    return tables;
}();

// Sets the rare bits in clear words, as far as whole strides reach. Returns the rows passed.
size_t read_strides(BitReader& bits, int order, size_t rows, uint64_t* words) {
    constexpr size_t strides_in_peek = BitReader::peek_bits / table_bits;
    const auto& table = strides[order - 1];
    size_t row = 0;
    while (row + max_stride_rows < rows) {
        uint64_t code = bits.peek();
        size_t used = 0;
        for (size_t i = 0; i < strides_in_peek && row + max_stride_rows < rows; ++i) {
            const Stride stride = table[code & low_bits(table_bits)];
            words[row / 64] |= uint64_t{stride.rare} << row % 64;
            words[row / 64 + 1] |= uint64_t{stride.rare} >> 1 >> (63 - row % 64);
            row += stride.rows;
            code >>= stride.code_bits;
            used += stride.code_bits;
        }
        bits.skip(used);
    }
    return row;
}

// The same from a row to the end, a gap at a time.
void read_last_gaps(BitReader& bits, int order, size_t row, size_t rows, uint64_t* words) {
    constexpr size_t max_zeros = BitReader::peek_bits - max_order - 1;
    while (row < rows) {
        const uint64_t code = bits.peek();
        const size_t closing_zeros = (rows - row + low_bits(order)) >> order;
        const size_t zeros = std::countr_zero(code | uint64_t{1} << max_zeros);
        if (zeros >= closing_zeros) {
            bits.skip(closing_zeros);
            return;
        }
        row += zeros << order;
        bits.skip(zeros);
        if (zeros < max_zeros) {
            row += code >> (zeros + 1) & low_bits(order);
            bits.skip(1 + order);
            bits.check(row < rows, "a row is out of range");
            words[row / 64] |= uint64_t{1} << row % 64;
            ++row;
        }
    }
}

// Sets the bits of a stored column in another, and tells whether it had any.
bool absorb_column(BitReader& bits, size_t rows, std::span<uint64_t> column) {
    const uint64_t inversion = bits.get(1) != 0 ? low_bits_or_all(rows) : 0;
    const auto order = static_cast<int>(bits.get(order_bits));
    std::array<uint64_t, max_column_words + 1> words;
    std::fill_n(words.begin(), column.size() + 1, 0);
    if (order == 0) {
        for (size_t row = 0; row < rows; row += 32) {
            words[row / 64] |= bits.get(static_cast<int>(std::min<size_t>(rows, 32))) << row % 64;
        }
    } else {
        const size_t row =
            order <= max_tabled_order ? read_strides(bits, order, rows, words.data()) : 0;
        read_last_gaps(bits, order, row, rows, words.data());
    }
    uint64_t any = 0;
    for (size_t i = 0; i < column.size(); ++i) {
        column[i] |= words[i] ^ inversion;
        any |= words[i] ^ inversion;
    }
    return any != 0;
}

uint64_t last_cell(const PcsaParams& params) {
    return params.rows() * PcsaParams::max_columns - 1;
}

}  // namespace

void Pcsa::write_body(Writer& out) const {
    if (is_sparse()) {
        out.varint(cells_.size());
        write_gaps(out, cells_.sorted_keys(out.memory()),
                   gap_bits(cells_.size(), last_cell(params())));
        return;
    }
    const Fills fill = fills();
    size_t full = 0;
    while (full < columns() && fill[full] == params().rows()) {
        ++full;
    }
    out.varint(columns());
    out.varint(full);
    BitWriter bits(out);
    for (size_t column = full; column < columns(); ++column) {
        write_column(bits, words_of(column), params().rows(), fill[column]);
    }
    bits.finish();
}

void Pcsa::read_body(Form form, Reader& in) {
    absorb_stored(form, in);
    if (form == Form::dense) {
        const Fills fill = fills();
        in.check(std::reduce(fill.begin(), fill.end()) > params().max_listed(),
                 "it has too few bits for its form");
    }
}

void Pcsa::absorb_stored(Form form, Reader& in) {
    if (form == Form::dense) {
        absorb_stored_columns(in);
        return;
    }
    const size_t count = in.count(1, params().max_listed());
    read_gaps(in, count, gap_bits(count, last_cell(params())), last_cell(params()),
              [&](uint64_t cell) { set_cell(cell); });
}

void Pcsa::absorb_stored_columns(Reader& in) {
    const size_t stored_columns = in.count(1, Params::max_columns);
    const size_t full = in.count(0, stored_columns);
    const size_t column_words = params().column_words();
    make_dense(stored_columns);
    std::fill_n(words_.begin(), full * column_words, low_bits_or_all(params().rows()));

    BitReader bits(in);
    bool last_has_bits = true;
    for (size_t column = full; column < stored_columns; ++column) {
        last_has_bits = absorb_column(
            bits, params().rows(), std::span(words_).subspan(column * column_words, column_words));
    }
    bits.finish();
    in.check(last_has_bits, "its last column is empty");
}

}  // namespace sketches

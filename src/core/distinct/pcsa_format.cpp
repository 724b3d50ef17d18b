// The stored forms of Pcsa, which docs/formats/distinct.md lays out.

#include <numeric>

#include "core/base/prefetch.hpp"
#include "core/distinct/pcsa.hpp"
#include "core/distinct/pcsa_coder.hpp"

namespace sketches {
namespace {

uint32_t last_cell(const PcsaParams& params) {
    return static_cast<uint32_t>(params.rows() * PcsaParams::max_columns - 1);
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

    prefetch_stored(in.rest());
    const bool last_has_bits = absorb_columns(
        in, params().rows(),
        std::span(words_).subspan(full * column_words, (stored_columns - full) * column_words));
    in.check(last_has_bits, "its last column is empty");
}

}  // namespace sketches

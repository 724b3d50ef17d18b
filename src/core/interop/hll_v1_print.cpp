// The text of hll_print(), which programs may parse, and so is postgresql-hll's to the letter.

#include <algorithm>

#include "core/interop/hll_v1.hpp"

namespace sketches {
namespace {

std::string padded(const std::string& text, size_t width) {
    return std::string(width - std::min(width, text.size()), ' ') + text;
}

}  // namespace

std::string HllV1::print() const {
    std::string settings = concat("nregs=", params_.registers(), ", nbits=", params_.regwidth(),
                                  ", expthresh=", params_.expthresh());
    settings += params_.expthresh() < 0 ? concat("(", params_.max_explicit(), ")") : "";
    settings += concat(", sparseon=", params_.sparseon() ? 1 : 0);

    if (content_ == Content::hashes) {
        std::string text = concat("EXPLICIT, ", hashes_.size(), " elements, ", settings, ":");
        size_t i = 0;
        for (const int64_t hash : hashes_) {
            text += concat("\n", i++, ": ", padded(concat(hash), 20), " ");
        }
        return text;
    }
    if (content_ != Content::registers) {
        return (empty() ? "EMPTY, " : "UNDEFINED ") + settings;
    }
    std::string text = concat("COMPRESSED, ", filled_registers(), " filled ", settings, ":");
    constexpr size_t row = 32;  // registers on a line, as postgresql-hll prints them
    const size_t shown = params_.log2m() <= Params::max_log2m ? params_.registers() / row * row : 0;
    for (uint32_t index = 0; index < shown; ++index) {
        const uint8_t* rank = registers_.empty() ? few_registers_.find(index) : &registers_[index];
        text += index % row == 0 ? concat("\n", padded(concat(index), 4), ": ") : "";
        text += padded(concat(rank != nullptr ? *rank : 0), 2) + " ";
    }
    return text;
}

}  // namespace sketches

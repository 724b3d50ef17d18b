#include "core/similarity/shingles.hpp"

#include <algorithm>
#include <bit>

#include "core/base/error.hpp"

namespace sketches {
namespace {

// Of the UTF-8 character that a text starts with.
size_t character_length(std::string_view text) {
    return std::max(1, std::countl_one(static_cast<uint8_t>(text[0])));
}

}  // namespace

Shingler::Shingler(int32_t width, std::string_view unit, Memory memory)
    : width_(in_range("width", width, 1, INT32_MAX)), by_word_(unit == "word"), window_(memory) {
    if (!by_word_ && unit != "char") {
        fail(Fault::bad_parameter, concat("unit must be 'word' or 'char', not '", unit, "'"));
    }
}

bool Shingler::advance(std::string_view& piece) {
    while (!piece.empty()) {
        if (piece[0] == ' ') {
            in_word_ = false;
            piece.remove_prefix(1);
            continue;
        }
        if (!in_word_) {
            if (units_ == width_) {
                return true;
            }
            if (by_word_ && units_ > 0) {
                window_ += ' ';
            }
            ++units_;
            in_word_ = by_word_;
        }
        const std::string_view part =
            piece.substr(0, by_word_ ? piece.find(' ') : character_length(piece));
        window_ += part;
        piece.remove_prefix(part.size());
    }
    return false;
}

void Shingler::drop_first_unit() {
    if (--units_ == 0) {
        window_.clear();
    } else {
        window_.erase(0, by_word_ ? window_.find(' ') + 1 : character_length(window_));
    }
    // A piece's worth of shingles this long would take a while.
    if (window_.size() > 65536) {
        poll_interrupts();
    }
}

}  // namespace sketches

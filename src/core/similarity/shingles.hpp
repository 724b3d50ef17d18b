// The features of a text: each run of so many words or characters, once the text is folded.
#pragma once

#include <string>

#include "core/base/interrupt.hpp"
#include "core/base/memory.hpp"
#include "core/similarity/text_folder.hpp"

namespace sketches {

class Shingler {
  public:
    // The unit is "word" or "char".
    Shingler(int32_t width, std::string_view unit, Memory memory);

    // Calls visit(shingle) for each, in order and with repeats. Only one is in memory at a time.
    template <class Visit>
    void for_each(std::string_view utf8, Visit visit) {
        window_.clear();
        units_ = 0;
        in_word_ = false;
        TextFolder folder(utf8);
        for (std::string_view piece; !(piece = folder.next()).empty();) {
            poll_interrupts();
            while (advance(piece)) {
                visit(std::string_view(window_));
                drop_first_unit();
            }
        }
        if (units_ > 0) {
            visit(std::string_view(window_));
        }
    }

  private:
    // Moves the piece into the window. Stops early, and says so, if a unit finds the window full.
    bool advance(std::string_view& piece);
    void drop_first_unit();

    size_t width_;
    bool by_word_;
    std::pmr::string window_;
    size_t units_ = 0;
    bool in_word_ = false;
};

}  // namespace sketches

// Spares a query from fetching one large argument again for each of its rows.
#pragma once

#include <cstring>

#include "pg/base/varlena.hpp"

namespace sketches::pg {

using ToastPointer = std::array<char, VARHDRSZ_EXTERNAL + sizeof(varatt_external)>;

// Chooses between fetching slices of a value and fetching it whole. Nothing tells how many more
// rows will bring the same one, so it takes slices until they have cost about what the whole would.
class SliceBudget {
  public:
    bool should_slice(const varlena* value);

  private:
    ToastPointer last_{};
    size_t spent_ = 0;
};

// Keeps what was made from an argument for as long as later rows bring the same one.
//
// An address says nothing about that, as the next row's value may lie in the same place, and nor
// does get_fn_expr_arg_stable(), which is true of a PL/pgSQL variable. The key is the value as it
// is passed: a TOAST pointer, whose value never changes, or else the content.
class ArgumentCache {
  public:
    // Returns what make(context, detoasted bytes) returned for this argument. The bytes, and
    // anything put in the context, last until another argument comes.
    template <class Make>
    auto* get(Datum argument, MemoryContext parent, Make make) {
        if (!holds(as_varlena(argument))) {
            const Bytes bytes = load(as_varlena(argument), parent);
            made_ = make(context_, bytes);
        }
        return static_cast<decltype(make(context_, Bytes()))>(made_);
    }

    // A quick way to what get() made from a value that is out of line. Null if it has not.
    template <class Made>
    [[nodiscard]] const Made* made_from_pointer(Datum argument) const {
        const varlena* value = as_varlena(argument);
        const bool is_held = VARATT_IS_EXTERNAL_ONDISK(value) && key_ != nullptr &&
                             VARATT_IS_EXTERNAL_ONDISK(key_) &&
                             std::memcmp(key_, value, sizeof(ToastPointer)) == 0;
        return is_held ? static_cast<const Made*>(made_) : nullptr;
    }

  private:
    [[nodiscard]] bool holds(const varlena* argument) const;
    Bytes load(varlena* argument, MemoryContext parent);

    MemoryContext context_ = nullptr;
    varlena* key_ = nullptr;
    void* made_ = nullptr;
};

}  // namespace sketches::pg

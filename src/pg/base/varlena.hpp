// Bytes in and out of PostgreSQL's variable-length values.
#pragma once

#include "core/base/bytes.hpp"
#include "pg/base/guard.hpp"

namespace sketches::pg {

inline varlena* as_varlena(Datum datum) {
    return reinterpret_cast<varlena*>(DatumGetPointer(datum));
}

// Whether the value can be read where it lies: neither compressed nor out of line.
inline bool is_plain(const varlena* value) {
    return !VARATT_IS_EXTERNAL(value) && !VARATT_IS_COMPRESSED(value);
}

inline Bytes payload(const varlena* plain) {
    return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(plain)), VARSIZE_ANY_EXHDR(plain)};
}

inline Bytes detoasted_payload(Datum datum) {
    varlena* value = as_varlena(datum);
    if (!is_plain(value)) {
        value = in_postgres([value] { return pg_detoast_datum_packed(value); });
    }
    return payload(value);
}

// A new value in the current memory context.
Datum make_varlena(Bytes bytes);

// As in \x00ff, whatever bytea_output says.
Datum make_hex_cstring(Bytes bytes);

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

  private:
    [[nodiscard]] bool holds(const varlena* argument) const;
    Bytes load(varlena* argument, MemoryContext parent);

    MemoryContext context_ = nullptr;
    varlena* key_ = nullptr;
    void* made_ = nullptr;
};

}  // namespace sketches::pg

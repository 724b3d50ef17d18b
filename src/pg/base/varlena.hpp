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

// New values in the current memory context.
Datum make_varlena(Bytes bytes);
Datum make_cstring(std::string_view text);

// As in \x00ff, whatever bytea_output says.
Datum make_hex_cstring(Bytes bytes);

// Some bytes of a value's payload, or fewer at its end.
Bytes slice_of(varlena* value, size_t offset, size_t length);

}  // namespace sketches::pg

#include "pg/base/varlena.hpp"

#include "pg/base/context_memory.hpp"

namespace sketches::pg {

Datum make_varlena(Bytes bytes) {
    const size_t size = VARHDRSZ + bytes.size();
    void* value = allocate_in(CurrentMemoryContext, size);
    SET_VARSIZE(value, size);
    copy_bytes(bytes, reinterpret_cast<uint8_t*>(VARDATA(value)));
    return PointerGetDatum(value);
}

Datum make_cstring(std::string_view text) {
    return in_postgres([text] { return CStringGetDatum(pnstrdup(text.data(), text.size())); });
}

Datum make_hex_cstring(Bytes bytes) {
    auto* text = static_cast<char*>(allocate_in(CurrentMemoryContext, 2 * bytes.size() + 3));
    text[0] = '\\';
    text[1] = 'x';
    text[2 + hex_encode(as_text(bytes).data(), bytes.size(), text + 2)] = '\0';
    return CStringGetDatum(text);
}

Bytes slice_of(varlena* value, size_t offset, size_t length) {
    return payload(in_postgres([=] {
        return pg_detoast_datum_slice(value, static_cast<int32>(offset),
                                      static_cast<int32>(length));
    }));
}

}  // namespace sketches::pg

// Datums as C++ values, and back.
#pragma once

#include <concepts>

#include "core/base/sketch.hpp"
#include "pg/base/context_memory.hpp"
#include "pg/base/varlena.hpp"

namespace sketches::pg {

inline Datum to_datum(std::same_as<bool> auto value) {
    return BoolGetDatum(value);
}

inline Datum to_datum(int32_t value) {
    return Int32GetDatum(value);
}

inline Datum to_datum(int64_t value) {
    return Int64GetDatum(value);
}

inline Datum to_datum(double value) {
    return Float8GetDatum(value);
}

inline Datum to_datum(std::string_view text) {
    return make_varlena(as_bytes(text));
}

template <Storable S>
Datum to_datum(const S& sketch) {
    Writer out(call_memory());
    sketch.write(out);
    return make_varlena(out.bytes());
}

template <class T>
T from_datum(Datum datum) {
    if constexpr (std::same_as<T, double>) {
        return DatumGetFloat8(datum);
    } else if constexpr (std::same_as<T, Bytes>) {
        return detoasted_payload(datum);
    } else if constexpr (std::same_as<T, std::string_view>) {
        return as_text(detoasted_payload(datum));
    } else if constexpr (std::same_as<T, ArrayType*>) {
        return in_postgres([datum] { return DatumGetArrayTypeP(datum); });
    } else if constexpr (Storable<T>) {
        return T::read(detoasted_payload(datum), call_memory());
    } else {
        static_assert(std::integral<T>);
        return static_cast<T>(datum);
    }
}

}  // namespace sketches::pg

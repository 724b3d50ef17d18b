// Loops over SQL arrays, which answer a cancel.
#pragma once

#include "pg/base/call.hpp"

namespace sketches::pg {

// Calls visit(element, is_null) for each element, whatever the dimensions.
template <class Visit>
void for_each_element(ArrayType* array, Visit visit) {
    ArrayIterator elements =
        in_postgres([array] { return array_create_iterator(array, 0, nullptr); });
    Datum element = 0;
    for (bool is_null = false; array_iterate(elements, &element, &is_null);) {
        check_for_interrupts();
        visit(element, is_null);
    }
}

// Of a type that is either text or eight bytes passed by value.
inline Datum make_array(std::span<Datum> elements, Oid type) {
    const bool is_text = type == TEXTOID;
    return in_postgres([&] {
        return PointerGetDatum(construct_array(elements.data(), static_cast<int>(elements.size()),
                                               type, is_text ? -1 : 8, !is_text,
                                               is_text ? TYPALIGN_INT : TYPALIGN_DOUBLE));
    });
}

// An array of the same shape, of convert(element), which is an optional double or int64_t. NULL
// elements stay NULL.
template <class Element, class Convert>
Datum map_array(ArrayType* array, Convert convert) {
    using Result = typename std::invoke_result_t<Convert, Element>::value_type;
    static_assert(std::same_as<Result, double> || std::same_as<Result, int64_t>);

    Vector<Datum> values(call_memory());
    Vector<char> nulls(call_memory());  // a Vector<bool> would be packed
    for_each_element(array, [&](Datum element, bool is_null) {
        const auto result = is_null ? std::nullopt : convert(from_datum<Element>(element));
        values.push_back(to_datum(result.value_or(0)));
        nulls.push_back(result ? 0 : 1);
    });
    return in_postgres([&] {
        return PointerGetDatum(construct_md_array(
            values.data(), reinterpret_cast<bool*>(nulls.data()), ARR_NDIM(array), ARR_DIMS(array),
            ARR_LBOUND(array), std::same_as<Result, double> ? FLOAT8OID : INT8OID, sizeof(Result),
            true, TYPALIGN_DOUBLE));
    });
}

}  // namespace sketches::pg

// The result of a function with several OUT parameters.
#pragma once

#include "pg/base/call.hpp"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
}

namespace sketches::pg {

template <size_t Columns>
Datum result_record(Call call, std::array<Datum, Columns> values) {
    return in_postgres([&] {
        TupleDesc row = nullptr;
        if (get_call_result_type(call.info(), nullptr, &row) != TYPEFUNC_COMPOSITE ||
            row->natts != Columns) {
            elog(ERROR, "return type must be a row of %zu columns", Columns);
        }
        std::array<bool, Columns> nulls{};
        return HeapTupleGetDatum(heap_form_tuple(BlessTupleDesc(row), values.data(), nulls.data()));
    });
}

}  // namespace sketches::pg

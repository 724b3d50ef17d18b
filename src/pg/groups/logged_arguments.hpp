// The arguments of a transition function, as items of a log and back.
//
// A NULL is an empty item. Constants, such as a sketch's parameters, are kept once for all rows.
#pragma once

#include "pg/base/call.hpp"
#include "pg/groups/group_logs.hpp"

extern "C" {
#include <utils/datum.h>
}

namespace sketches::pg {

class LoggedArguments {
  public:
    // The call is the aggregate's first. All that is kept goes into the context.
    LoggedArguments(Call call, MemoryContext context);

    // False for a combine function, whose argument is a state.
    [[nodiscard]] bool can_log() const { return !varying_.empty(); }

    // What the row would take in a log. This must be called before append().
    [[nodiscard]] size_t prepare(Call call) const {
        size_t total = 0;
        for (const Varying argument : varying_) {
            if (argument.length == -1 && !call.is_null(argument.number)) {
                own_bytes(call.info()->args[argument.number].value);
            }
            total += GroupLogs::size_in_log(bytes_of(call, argument));
        }
        return total;
    }

    GroupLogs::End append(Call call, GroupLogs& logs, GroupLogs::End log) const {
        for (const Varying argument : varying_) {
            log = logs.append(log, bytes_of(call, argument));
        }
        return log;
    }

    // Calls step for each of a log's rows, and returns the last state.
    NullableDatum replay(Reader rows, NullableDatum state, Datum (*step)(Call)) const;

    [[nodiscard]] CallSite& site() const { return Call(replayed_).site(); }

  private:
    struct Varying {
        int number;
        int16 length;
        bool is_by_value;
    };

    // Replaces a pointer to memory that may not outlast the row. One into a TOAST table lasts for
    // the query, and is logged as it is.
    static void own_bytes(Datum& value) {
        varlena* pointer = as_varlena(value);
        if (VARATT_IS_EXTERNAL(pointer) && !VARATT_IS_EXTERNAL_ONDISK(pointer)) [[unlikely]] {
            value = PointerGetDatum(in_postgres([pointer] { return pg_detoast_datum(pointer); }));
        }
    }

    static Bytes bytes_of(Call call, Varying argument) {
        const NullableDatum& given = call.info()->args[argument.number];
        if (given.isnull) {
            return {};
        }
        if (argument.is_by_value) {
            return {reinterpret_cast<const uint8_t*>(&given.value), sizeof(Datum)};
        }
        return {reinterpret_cast<const uint8_t*>(DatumGetPointer(given.value)),
                argument.length == -1 ? VARSIZE_ANY(as_varlena(given.value))
                                      : datumGetSize(given.value, false, argument.length)};
    }

    void read_row(Reader& in) const;

    std::span<Varying> varying_;
    FunctionCallInfo replayed_ = nullptr;  // the constants stay in it
    MemoryContext row_context_ = nullptr;
};

}  // namespace sketches::pg

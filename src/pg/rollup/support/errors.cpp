#include "pg/rollup/support/errors.hpp"

namespace sketches::pg::rollup {

ErrorData* run_intercepted(void (*body)(void*), void* argument) {
    MemoryContext context = CurrentMemoryContext;
    ErrorData* volatile error = nullptr;
    PG_TRY();
    { body(argument); }
    PG_CATCH();
    {
        MemoryContextSwitchTo(context);
        error = CopyErrorData();
        FlushErrorState();
    }
    PG_END_TRY();
    return error;
}

}  // namespace sketches::pg::rollup

// The two guards between PostgreSQL and C++.
//
// PostgreSQL's errors longjmp, which skips destructors, and C++ exceptions must not cross C frames.
// So every entry point turns exceptions into errors, and every call that may raise an error goes
// through in_postgres(), which turns it into an exception until it is back at the entry point.
#pragma once

#include <type_traits>

#include "pg/base/postgres.hpp"

namespace sketches::pg {

// Notes the exception that is being handled, for raise_noted_exception() to raise as an error once
// the handler has been left. That returns only if the caller asked for soft errors.
void note_exception() noexcept;
Datum raise_noted_exception(FunctionCallInfo fcinfo);

void run_in_postgres(void (*body)(void*), void* argument);

// Runs a body that may raise an error, and so must hold no object with a destructor. This costs a
// sigsetjmp, which is why the common types of value have a way around it.
template <class Body>
auto in_postgres(Body body) {
    using Result = decltype(body());
    if constexpr (std::is_void_v<Result>) {
        run_in_postgres([](void* argument) { (*static_cast<Body*>(argument))(); }, &body);
    } else {
        static_assert(std::is_trivially_destructible_v<Result>);
        Result result{};
        in_postgres([&] { result = body(); });
        return result;
    }
}

inline void check_for_interrupts() {
    if (INTERRUPTS_PENDING_CONDITION()) {
        in_postgres([] { CHECK_FOR_INTERRUPTS(); });
    }
}

}  // namespace sketches::pg

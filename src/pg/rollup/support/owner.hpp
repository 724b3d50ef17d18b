// Running code as a role that the session's user may not be able to become.
//
// The session has state that its user has prepared. Settings can be pinned. But PL/pgSQL looks up
// the types of a function's variables only once, at its first call in a session, so a user who
// makes that call can give a variable a domain of their own, whose CHECK runs as whoever calls
// next. So each PL/pgSQL function is inspected before it starts.
#pragma once

#include "pg/rollup/support/errors.hpp"
#include "pg/rollup/support/queries.hpp"

namespace sketches::pg::rollup {

// These put our inspection in the place of PL/pgSQL's plugin, and the plugin back.
void* begin_inspecting_plpgsql();
void end_inspecting_plpgsql(void* plugin);

// The body may pin settings. If it fails, the abort of the transaction or savepoint restores them
// and the user.
template <class Body>
void as_role(Oid role, Body body) {
    Oid user = InvalidOid;
    int security = 0;
    GetUserIdAndSecContext(&user, &security);
    SetUserIdAndSecContext(role,
                           security | SECURITY_LOCAL_USERID_CHANGE | SECURITY_RESTRICTED_OPERATION);
    void* plugin = begin_inspecting_plpgsql();
    ensuring([&] { with_settings(body); }, [plugin] { end_inspecting_plpgsql(plugin); });
    SetUserIdAndSecContext(user, security);
}

}  // namespace sketches::pg::rollup

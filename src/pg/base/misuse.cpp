#include "pg/base/misuse.hpp"

#include <algorithm>

#include "core/base/hash.hpp"

extern "C" {
#include <access/parallel.h>
#include <access/xact.h>
#include <nodes/nodeFuncs.h>
#include <utils/guc.h>
}

namespace sketches::pg {
namespace {

enum Reaction : int { stay_quiet, warn, refuse };

int on_misuse = warn;

uint32_t bit_of(Misuse misuse) {
    return uint32_t{1} << static_cast<int>(misuse);
}

// One call in a query's text can have many sites: one for each partition, or for each run of a
// function that holds it. Its place in the text tells them for one. A call that has no place, as in
// a view or once the planner has folded it, goes by its message.
uint64_t identity_of(Call call, Misuse misuse, const std::string& message) {
    const Aggref* aggregate = AggGetAggref(call.info());
    const FmgrInfo* function = call.info()->flinfo;
    const int place = aggregate != nullptr ? aggregate->location : exprLocation(function->fn_expr);
    const bool goes_by_place = place >= 0 || IsParallelWorker();
    const Oid name = aggregate != nullptr ? aggregate->aggfnoid : function->fn_oid;
    return hash_pair(hash_pair(name, bit_of(misuse)),
                     goes_by_place ? place : hash_bytes(as_bytes(message)));
}

// Past so many warnings, a statement has had enough.
bool is_new_in_statement(uint64_t identity) {
    static std::array<uint64_t, 64> warned;
    static size_t count = 0;
    static TimestampTz statement = 0;

    if (statement != GetCurrentStatementStartTimestamp()) {
        statement = GetCurrentStatementStartTimestamp();
        count = 0;
    }
    if (count == warned.size() ||
        std::count(warned.begin(), warned.begin() + count, identity) > 0) {
        return false;
    }
    warned[count++] = identity;
    return true;
}

}  // namespace

void define_misuse_setting() {
    static constexpr auto reactions = std::to_array<config_enum_entry>({
        {"warning", warn, false},
        {"error", refuse, false},
        {"ignore", stay_quiet, false},
        {nullptr, 0, false},
    });
    DefineCustomEnumVariable("sketches.on_misuse",
                             "What to do when a sketch is used in a way that gives a wrong answer.",
                             nullptr, &on_misuse, warn, reactions.data(), PGC_USERSET, 0, nullptr,
                             nullptr, nullptr);
}

bool refuses_misuse() {
    return on_misuse == refuse;
}

bool would_report(Call call, Misuse misuse) {
    const CallSite* site = call.site_if_made();
    return on_misuse == refuse ||
           (on_misuse == warn && (site == nullptr || (site->misuses & bit_of(misuse)) == 0));
}

void report(Call call, Misuse misuse, const std::string& message, const std::string& detail,
            const std::string& hint) {
    if (!would_report(call, misuse)) {
        return;
    }
    if (on_misuse == warn) {
        call.site().misuses |= bit_of(misuse);
        if (!is_new_in_statement(in_postgres([&] { return identity_of(call, misuse, message); }))) {
            return;
        }
    }
    in_postgres([&] {
        ereport(on_misuse == warn ? WARNING : ERROR,
                errcode(on_misuse == warn ? ERRCODE_WARNING : ERRCODE_DATA_EXCEPTION),
                errmsg("%s", message.c_str()), errdetail("%s", detail.c_str()),
                errhint("%s", hint.c_str()));
    });
}

void notice(const std::string& message, const char* detail, const char* hint) {
    if (on_misuse != stay_quiet && is_new_in_statement(hash_bytes(as_bytes(message)))) {
        in_postgres([&] {
            ereport(NOTICE, errmsg("%s", message.c_str()), errdetail("%s", detail),
                    errhint("%s", hint));
        });
    }
}

}  // namespace sketches::pg

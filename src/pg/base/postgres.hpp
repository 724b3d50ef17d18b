// PostgreSQL's basic headers, and the differences between its versions 13 to 18.
#pragma once

// postgres.h turns snprintf and its kin into macros, which break these if they come later.
#include <array>
#include <cstdio>
#include <locale>
#include <string>

extern "C" {
#include <postgres.h>

#include <catalog/namespace.h>
#include <catalog/pg_collation.h>
#include <catalog/pg_type.h>
#include <fmgr.h>
#include <mb/pg_wchar.h>
#include <miscadmin.h>
#include <utils/array.h>
#include <utils/builtins.h>
#include <utils/memutils.h>

#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif

#if PG_VERSION_NUM >= 140000
#define SKETCHES_HAVE_MULTIRANGE
#endif
}

static_assert(PG_VERSION_NUM >= 130000, "sketches needs PostgreSQL 13 or later");
static_assert(sizeof(Datum) == 8, "sketches needs a 64-bit machine");

namespace sketches::pg {

#if PG_VERSION_NUM >= 140000
inline constexpr Oid money_type = MONEYOID;
inline constexpr Oid pg_lsn_type = PG_LSNOID;
#else
inline constexpr Oid money_type = CASHOID;
inline constexpr Oid pg_lsn_type = LSNOID;
#endif

// The column of pg_collation that names an ICU collation's locale.
#if PG_VERSION_NUM >= 170000
inline constexpr AttrNumber icu_locale_column = Anum_pg_collation_colllocale;
#elif PG_VERSION_NUM >= 150000
inline constexpr AttrNumber icu_locale_column = Anum_pg_collation_colliculocale;
#else
inline constexpr AttrNumber icu_locale_column = Anum_pg_collation_collcollate;
#endif

inline const char* icu_locale_name(Datum column) {
#if PG_VERSION_NUM >= 150000
    return TextDatumGetCString(column);
#else
    return NameStr(*DatumGetName(column));
#endif
}

// Whether a character of UTF-8 can be converted. Before 14 there is no way to ask.
inline bool server_encoding_has([[maybe_unused]] std::string_view character) {
#if PG_VERSION_NUM >= 140000
    const Oid convert = FindDefaultConversionProc(PG_UTF8, GetDatabaseEncoding());
    std::array<unsigned char, MAX_MULTIBYTE_CHAR_LEN> from{};
    std::array<unsigned char, from.size() * MAX_CONVERSION_GROWTH + 1> to{};
    const auto length =
        static_cast<int>(character.copy(reinterpret_cast<char*>(from.data()), from.size()));
    return OidIsValid(convert) &&
           pg_do_encoding_conversion_buf(convert, PG_UTF8, GetDatabaseEncoding(), from.data(),
                                         length, to.data(), to.size(), true) == length;
#else
    return true;
#endif
}

// From 16, an input function may be asked to report an error without raising it. Returns whether
// it was asked, and has now reported.
inline bool report_softly([[maybe_unused]] FunctionCallInfo fcinfo, [[maybe_unused]] int sqlstate,
                          [[maybe_unused]] const char* message) {
#if PG_VERSION_NUM >= 160000
    if (fcinfo->context != nullptr && IsA(fcinfo->context, ErrorSaveContext)) {
        errsave(fcinfo->context, errcode(sqlstate), errmsg("%s", message));
        return true;
    }
#endif
    return false;
}

}  // namespace sketches::pg

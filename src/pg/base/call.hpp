// One call of a SQL function: its arguments and result as C++ values.
#pragma once

#include <optional>
#include <span>

#include "core/base/statistics.hpp"
#include "pg/base/argument_cache.hpp"
#include "pg/base/datum.hpp"

namespace sketches::pg {

class ValueHasher;
class ValueLabeler;
class HashedGroups;

// What a place in a query keeps from row to row.
struct CallSite {
    ValueHasher* hasher = nullptr;
    ValueLabeler* labeler = nullptr;
    HashedGroups* groups = nullptr;
    MemoryContext home_of_state = nullptr;  // while a log is replayed
    std::array<ArgumentCache, 2> sketches;
    SliceBudget slices;
    TupleDesc result_type = nullptr;
    void* own = nullptr;   // whatever else one function keeps
    uint32_t misuses = 0;  // a bit for each that has been warned of
};

class Call {
  public:
    explicit Call(FunctionCallInfo fcinfo) : fcinfo_(fcinfo) {}

    [[nodiscard]] FunctionCallInfo info() const { return fcinfo_; }
    [[nodiscard]] int arg_count() const { return fcinfo_->nargs; }
    [[nodiscard]] bool is_null(int n) const { return fcinfo_->args[n].isnull; }
    [[nodiscard]] Datum datum(int n) const { return fcinfo_->args[n].value; }

    // As the query gives it, which matters where the function is polymorphic.
    [[nodiscard]] Oid arg_type(int n) const { return get_fn_expr_argtype(fcinfo_->flinfo, n); }

    template <class T>
    [[nodiscard]] T arg(int n) const {
        return from_datum<T>(datum(n));
    }

    // A sketch's View. A value that is stored out of line is fetched once for all rows.
    template <class View>
    [[nodiscard]] View view(int n) const {
        const varlena* value = as_varlena(datum(n));
        return View(is_plain(value) ? payload(value) : fetched(n));
    }

    // For a sketch that cannot answer in place: D::read() runs once for all rows.
    template <class D>
    [[nodiscard]] const D& decoded(int n) const {
        return *site().sketches.at(n).get(
            datum(n), site_context(), [](MemoryContext context, Bytes bytes) {
                return make_in(context, [&](Memory memory) { return D::read(bytes, memory); });
            });
    }

    [[nodiscard]] Datum null() const {
        fcinfo_->isnull = true;
        return 0;
    }

    // An argument as the result, NULL or not.
    [[nodiscard]] Datum unchanged(int n) const { return is_null(n) ? null() : datum(n); }

    template <class T>
    [[nodiscard]] Datum result(const T& value) const {
        return to_datum(value);
    }

    template <class T>
    [[nodiscard]] Datum result(const std::optional<T>& value) const {
        return value ? result(*value) : null();
    }

    [[nodiscard]] Datum result(const Bounds& bounds) const;

    // A named row type can be altered, after which our columns would be misread.
    void check_result_type(std::string_view name, std::initializer_list<Oid> column_types) const;

    // The result of a function that returns one row.
    [[nodiscard]] Datum result_row(std::initializer_list<Datum> columns) const;

    // The result of a set-returning function: each row's columns, one row after another.
    [[nodiscard]] Datum result_rows(std::span<Datum> columns) const;

    [[nodiscard]] CallSite& site() const {
        CallSite* known = site_if_made();
        return known != nullptr ? *known : new_site();
    }

    [[nodiscard]] CallSite* site_if_made() const {
        return static_cast<CallSite*>(fcinfo_->flinfo->fn_extra);
    }

    // It lasts as long as the site.
    [[nodiscard]] MemoryContext site_context() const { return fcinfo_->flinfo->fn_mcxt; }

  private:
    [[nodiscard]] CallSite& new_site() const;
    [[nodiscard]] Bytes fetched(int n) const;
    [[nodiscard]] TupleDesc result_type() const;

    FunctionCallInfo fcinfo_;
};

template <Datum (*Body)(Call)>
[[gnu::always_inline]] inline Datum guarded(FunctionCallInfo fcinfo) {
    try {
        return Body(Call(fcinfo));
    } catch (...) {
        note_exception();
    }
    return raise_noted_exception(fcinfo);
}

}  // namespace sketches::pg

// Makes a function Datum(Call) the C symbol sketches_<name>. PostgreSQL loads all libraries into
// one namespace, where postgresql-hll has an hll_in too, so these are prefixed and the rest is
// hidden.
// clang-format off
#define SKETCHES_EXPORT(name, ...)                          \
    extern "C" {                                            \
    _Pragma("GCC visibility push(default)")                 \
    PG_FUNCTION_INFO_V1(sketches_##name);                   \
    _Pragma("GCC visibility pop")                           \
    Datum sketches_##name(PG_FUNCTION_ARGS) {               \
        return sketches::pg::guarded<__VA_ARGS__>(fcinfo);  \
    }                                                       \
    }
// clang-format on

// Heads the body of an exported function, in which `call` is the Call.
#define SKETCHES_FUNCTION(name)          \
    static Datum name##_body(Call call); \
    SKETCHES_EXPORT(name, name##_body)   \
    static Datum name##_body([[maybe_unused]] Call call)

// HllBinding, hll's type modifier, and the functions that tell how an hll is stored.

#include "pg/compat/hll_binding.hpp"

#include <cmath>

#include "pg/base/record.hpp"
#include "pg/compat/hll_settings.hpp"

extern "C" {
#include <access/transam.h>
#include <utils/lsyscache.h>
#include <utils/syscache.h>
}

namespace sketches::pg {
namespace {

// By name, since the extension may be in any schema. postgresql-hll's own type then serves too.
bool is_hashval_type(Oid type) {
    HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(getBaseType(type)));
    if (!HeapTupleIsValid(tuple)) {
        elog(ERROR, "cache lookup failed for type %u", type);
    }
    const auto* form = reinterpret_cast<Form_pg_type>(GETSTRUCT(tuple));
    const bool is_it = form->typbyval && std::string_view(NameStr(form->typname)) == "hll_hashval";
    ReleaseSysCache(tuple);
    return is_it;
}

bool is_hashval(Call call, int n) {
    static Oid last_found = InvalidOid;
    const Oid type = get_fn_expr_argtype(call.info()->flinfo, n);
    if (type < FirstNormalObjectId) {
        return false;
    }
    if (type != last_found && in_postgres([type] { return is_hashval_type(type); })) {
        last_found = type;
    }
    return type == last_found;
}

HllV1Params::Arguments v1_arguments_at(Call call, int first) {
    return arguments_at<HllV1Params>(call, first, hll_v1_defaults());
}

HllV1Params v1_params(const HllV1Params::Arguments& arguments) {
    return std::make_from_tuple<HllV1Params>(arguments);
}

template <Parameters P>
void check_unchanged(const P& before, const typename P::Arguments& now) {
    if (before.arguments() != now) [[unlikely]] {
        reject_changed_params(before, std::make_from_tuple<P>(now));
    }
}

// Either argument may be the hash.
Datum add_hashval(Call call, int sketch_argument, int hash_argument) {
    if (call.is_null(hash_argument)) {
        return call.is_null(sketch_argument) ? call.null() : call.datum(sketch_argument);
    }
    const uint64_t hash = DatumGetUInt64(call.datum(hash_argument));
    const Bytes stored = call.is_null(sketch_argument) ? Bytes() : call.arg<Bytes>(sketch_argument);
    Writer out(call_memory());
    if (!HllV1::extend_stored_list(stored, hash, out)) {
        AnyHll sketch = stored.empty() ? AnyHll(HllV1(v1_params(hll_v1_defaults()), call_memory()))
                                       : AnyHll::read(stored, call_memory());
        sketch.add_callers_hash(hash);
        sketch.write(out);
    }
    return make_varlena(out.bytes());
}

// A type modifier is the two bytes that store the parameters.

int32_t modifier_of(const HllV1Params& params) {
    Writer out(call_memory());
    params.write(out);
    return from_little_endian<uint16_t>(out.bytes().data());
}

HllV1Params params_of(int32_t modifier) {
    const auto bytes = to_little_endian(static_cast<uint16_t>(modifier));
    Reader in(bytes, "type modifier");
    return HllV1Params::read(in);
}

std::string modifier_text(const HllV1Params& params) {
    std::string text;
    for_each_parameter(params, [&](std::string_view /*name*/, int64_t value) {
        text += concat(text.empty() ? "(" : ",", value);
    });
    return text + ")";
}

Datum to_cstring(const std::string& text) {
    return in_postgres([&] { return CStringGetDatum(pstrdup(text.c_str())); });
}

// How an hll is stored, in postgresql-hll's terms.
struct Layout {
    explicit Layout(Call call) {
        const auto bytes = call.arg<Bytes>(0);
        version = bytes[0] >> 4;
        if (HllV1::is_v1(bytes)) {
            Reader in(bytes, name_of(SketchType::hll));
            type = in.fixed<uint8_t>() & 0xf;
            const auto params = HllV1Params::read(in);
            std::tie(log2m, regwidth, expthresh, sparseon) = params.arguments();
            max_explicit = static_cast<int64_t>(params.max_explicit());
        } else {
            const Opened<HllParams> stored(bytes);
            type = static_cast<int>(stored.form == Form::sparse ? HllV1::Type::sparse
                                                                : HllV1::Type::full);
            log2m = stored.params.log2m();
            max_explicit = static_cast<int64_t>(stored.params.max_keys());
        }
    }

    int32_t version = 0;
    int32_t type = 0;
    int32_t log2m = 0;
    int32_t regwidth = 6;  // as wide as a native register's rank can be
    int64_t expthresh = -1;
    int64_t max_explicit = 0;
    int32_t sparseon = 1;
};

template <int32_t Layout::*Field>
Datum layout_field(Call call) {
    return call.result(Layout(call).*Field);
}

}  // namespace

AnyHll* HllBinding::state_for_row(Call call) {
    auto* state = state_at<AnyHll>(call, 0);
    if (state == nullptr) {
        const bool is_v1 = is_hashval(call, 1);
        return make_in(aggregate_context(call), [&](Memory memory) {
            return is_v1 ? AnyHll(HllV1(v1_params(v1_arguments_at(call, 2)), memory))
                         : AnyHll(params_at<HllParams>(call, 2), memory);
        });
    }
    if (const HllV1* v1 = state->v1()) {
        check_unchanged(v1->params(), arguments_at<HllV1Params>(call, 2, v1->params().arguments()));
    } else if (const Hll* native = state->native()) {
        check_unchanged(native->params(), arguments_at<HllParams>(call, 2));
    }
    return state;
}

// A native part with no values comes back in postgresql-hll's format.
void HllBinding::MergeBuilders::operator()(AnyHll& state, const AnyHll& other) const {
    if (state.v1() != nullptr && other.v1() != nullptr) {
        check_unchanged(state.v1()->params(), other.v1()->params().arguments());
    } else {
        check_unchanged(HllParams(state.log2m()), {other.log2m()});
    }
    state.merge(other);
}

// A native value has only log2m to differ in.
void HllBinding::check_type_modifier(const AnyHll& sketch, int32_t modifier) {
    if (modifier < 0) {
        return;
    }
    const HllV1Params wanted = params_of(modifier);
    if (sketch.v1() != nullptr ? sketch.v1()->params() == wanted
                               : sketch.log2m() == wanted.log2m()) {
        return;
    }
    fail(Fault::bad_parameter,
         concat("an hll ", sketch.visit([](const auto& held) { return describe(held.params()); }),
                " does not fit type hll", modifier_text(wanted)),
         sketch.log2m() > wanted.log2m() ? concat("Use hll_fold(value, ", wanted.log2m(), ").")
                                         : "Build it with the parameters of the type.");
}

Datum HllBinding::info(Call call) {
    const auto bytes = call.arg<Bytes>(0);
    const AnyHll sketch = AnyHll::read(bytes, call_memory());
    const HllV1* v1 = sketch.v1();
    if (v1 == nullptr) {
        return pg::info<Hll>(call);
    }
    constexpr std::array forms{"undefined", "empty", "explicit", "sparse", "full"};
    return info_to_jsonb({name_of(SketchType::hll), 1, forms.at(bytes[0] & 0xf),
                          json_members(v1->params()), sketch.kind(), bytes.size(),
                          v1->expected_error()});
}

Datum HllBinding::empty(Call call) {
    if (call.arg_count() == 1) {
        params_at<HllParams>(call,
                             0);  // with log2m alone it may become native, so check it as such
    }
    return call.result(HllV1(v1_params(v1_arguments_at(call, 0)), call_memory()));
}

Datum HllBinding::add(Call call) {
    return is_hashval(call, 1) ? add_hashval(call, 0, 1) : pg::add<AnyHll, Weighting::plain>(call);
}

SKETCHES_FUNCTION(hll_add_hashval) {
    return add_hashval(call, 0, 1);
}

SKETCHES_FUNCTION(hll_add_rev) {
    return add_hashval(call, 1, 0);
}

SKETCHES_FUNCTION(hll_typmod_in) {
    auto* list = call.arg<ArrayType*>(0);
    int count = 0;
    const int32* given = in_postgres([&] { return ArrayGetIntegerTypmods(list, &count); });
    in_range("the number of hll's type modifiers", count, 1, 4);
    if (count == 1) {
        in_range("log2m", given[0], HllParams::min_log2m, HllParams::max_log2m);
    }
    HllV1Params::Arguments arguments = hll_v1_defaults();
    int i = 0;
    std::apply([&](auto&... each) { ((each = i < count ? given[i++] : each), ...); }, arguments);
    return call.result(modifier_of(v1_params(arguments)));
}

SKETCHES_FUNCTION(hll_typmod_out) {
    return to_cstring(modifier_text(params_of(call.arg<int32_t>(0))));
}

SKETCHES_FUNCTION(hll_fit_modifier) {
    return checked<HllBinding>(call.datum(0), call.arg<int32_t>(1));
}

SKETCHES_EXPORT(hll_schema_version, layout_field<&Layout::version>)
SKETCHES_EXPORT(hll_type, layout_field<&Layout::type>)
SKETCHES_EXPORT(hll_log2m, layout_field<&Layout::log2m>)
SKETCHES_EXPORT(hll_regwidth, layout_field<&Layout::regwidth>)
SKETCHES_EXPORT(hll_sparseon, layout_field<&Layout::sparseon>)

SKETCHES_FUNCTION(hll_expthresh) {
    const Layout layout(call);
    return result_record(call,
                         std::array{to_datum(layout.expthresh), to_datum(layout.max_explicit)});
}

SKETCHES_FUNCTION(hll_print) {
    const auto sketch = call.arg<AnyHll>(0);
    if (const Hll* native = sketch.native()) {
        return to_cstring(concat("NATIVE ", name_of(native->form()), ", about ",
                                 std::round(native->cardinality()), " ", native->kind().name(),
                                 " values, nregs=", native->params().registers()));
    }
    return to_cstring(sketch.v1()->print());
}

}  // namespace sketches::pg

#include "pg/groups/logged_arguments.hpp"

extern "C" {
#include <nodes/execnodes.h>
#include <nodes/nodeFuncs.h>
#include <utils/lsyscache.h>
}

namespace sketches::pg {
namespace {

bool is_constant(const Expr* argument) {
    return IsA(argument, Const) ||
           (IsA(argument, Param) &&
            reinterpret_cast<const Param*>(argument)->paramkind == PARAM_EXTERN);
}

}  // namespace

LoggedArguments::LoggedArguments(Call call, MemoryContext context) {
    in_postgres([&] {
        MemoryContext caller_context = MemoryContextSwitchTo(context);
        row_context_ = AllocSetContextCreate(context, "sketch rows", ALLOCSET_SMALL_SIZES);
        const size_t size = SizeForFunctionCallInfo(call.arg_count());
        replayed_ = static_cast<FunctionCallInfo>(std::memcpy(palloc(size), call.info(), size));

        const Aggref* aggregate = AggGetAggref(call.info());
        const int given_count = DO_AGGSPLIT_COMBINE(aggregate->aggsplit) ? 0 : call.arg_count() - 1;
        auto* varying = static_cast<Varying*>(palloc(given_count * sizeof(Varying)));
        size_t count = 0;
        for (int n = 1; n <= given_count; ++n) {
            Expr* given = list_nth_node(TargetEntry, aggregate->args, n - 1)->expr;
            Varying argument{n, 0, false};
            get_typlenbyval(exprType(reinterpret_cast<Node*>(given)), &argument.length,
                            &argument.is_by_value);
            // The first is logged even if it is constant, or a row would leave no trace.
            if (n == 1 || !is_constant(given)) {
                varying[count++] = argument;
            } else if (!call.is_null(n)) {
                replayed_->args[n].value =
                    datumCopy(call.datum(n), argument.is_by_value, argument.length);
            }
        }
        varying_ = {varying, count};
        MemoryContextSwitchTo(caller_context);
    });
}

inline void LoggedArguments::read_row(Reader& in) const {
    for (const Varying argument : varying_) {
        const Bytes bytes = GroupLogs::take_item(in);
        NullableDatum& into = replayed_->args[argument.number];
        into.isnull = bytes.empty();
        if (bytes.empty()) {
            continue;
        }
        if (argument.is_by_value) {
            std::memcpy(&into.value, bytes.data(), sizeof(Datum));
        } else if (argument.length == -1 && VARATT_IS_SHORT(bytes.data())) {
            into.value = PointerGetDatum(bytes.data());
        } else {  // it must be aligned
            into.value = PointerGetDatum(
                std::memcpy(allocate_in(row_context_, bytes.size()), bytes.data(), bytes.size()));
        }
    }
}

NullableDatum LoggedArguments::replay(Reader rows, NullableDatum state, Datum (*step)(Call)) const {
    MemoryContext caller_context = MemoryContextSwitchTo(row_context_);
    while (!rows.rest().empty()) {
        check_for_interrupts();
        read_row(rows);
        replayed_->args[0] = state;
        replayed_->isnull = false;
        state.value = step(Call(replayed_));
        state.isnull = replayed_->isnull;
        if (!row_context_->isReset) {
            MemoryContextReset(row_context_);
        }
    }
    MemoryContextSwitchTo(caller_context);
    return state;
}

}  // namespace sketches::pg

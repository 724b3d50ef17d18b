// Objects that several calls must find, and that end with a memory context.
#pragma once

#include <algorithm>

#include "pg/rollup/support/nodes.hpp"

namespace sketches::pg::rollup {

template <class T>
class Living {
  public:
    // Makes one in a context, with that context as the current one.
    template <class... Arguments>
    static T& make(MemoryContext memory, Arguments... arguments) {
        static_assert(std::is_trivially_destructible_v<T>);
        T* object = in_memory(memory, [&] { return new (palloc(sizeof(T))) T(arguments...); });
        auto* end = in_memory(memory, [&] {
            return new_copy(MemoryContextCallback{forget, object, {}});
        });
        MemoryContextRegisterResetCallback(memory, end);
        all = in_memory(TopMemoryContext, [&] { return lcons(object, all); });
        return *object;
    }

    // The newest that passes a test, or null.
    template <class Test>
    static T* find(Test test) {
        const Each<T*> objects(all);
        const auto found = std::ranges::find_if(objects, test);
        return found != objects.end() ? *found : nullptr;
    }

  private:
    static void forget(void* object) { all = list_delete_ptr(all, object); }

    static inline List* all = NIL;
};

}  // namespace sketches::pg::rollup

#include "pg/base/context_memory.hpp"

#include "pg/base/guard.hpp"

namespace sketches::pg {

void* allocate_in(MemoryContext context, size_t size) {
    void* pointer = AllocSizeIsValid(size)
                        ? MemoryContextAllocExtended(context, size, MCXT_ALLOC_NO_OOM)
                        : nullptr;
    if (pointer == nullptr) {
        throw std::bad_alloc();
    }
    return pointer;
}

void* ContextMemory::do_allocate(size_t size, size_t alignment) {
    if (alignment > MAXIMUM_ALIGNOF) {
        throw std::bad_alloc();
    }
    // Each long pass over a large sketch starts by taking its memory, which may fail here anyway.
    if (size >= size_t{1} << 20) {
        check_for_interrupts();
    }
    return allocate_in(context_ != nullptr ? context_ : CurrentMemoryContext, size);
}

void ContextMemory::do_deallocate(void* pointer, size_t /*size*/, size_t /*alignment*/) {
    pfree(pointer);
}

bool ContextMemory::do_is_equal(const memory_resource& other) const noexcept {
    return this == &other;
}

Memory call_memory() {
    static ContextMemory current(nullptr);
    return &current;
}

}  // namespace sketches::pg

#include "pg/base/context_memory.hpp"

#include "pg/base/guard.hpp"

namespace sketches::pg {
namespace {

// Each long pass over a large sketch starts by taking its memory, and most of its time then goes on
// the kernel's mapping of the pages. Having that done here lets a cancel in meanwhile.
void touch_pages(volatile char* start, size_t size) {
    constexpr size_t page = 4096;
    constexpr size_t quickly_mapped = size_t{1} << 20;
    for (size_t offset = quickly_mapped; offset < size; offset += page) {
        check_for_interrupts();
        start[offset] = 0;
    }
}

}  // namespace

void* allocate_in(MemoryContext context, size_t size) {
    void* pointer = AllocSizeIsValid(size)
                        ? MemoryContextAllocExtended(context, size, MCXT_ALLOC_NO_OOM)
                        : nullptr;
    if (pointer == nullptr) {
        throw std::bad_alloc();
    }
    touch_pages(static_cast<volatile char*>(pointer), size);
    return pointer;
}

void* ContextMemory::do_allocate(size_t size, size_t alignment) {
    if (alignment > MAXIMUM_ALIGNOF) {
        throw std::bad_alloc();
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

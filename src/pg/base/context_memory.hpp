// The core's memory, taken from a memory context, where work_mem sees it and an error frees it.
#pragma once

#include <new>

#include "core/base/memory.hpp"
#include "pg/base/postgres.hpp"

namespace sketches::pg {

// Throws std::bad_alloc where palloc would raise an error. A large size answers a cancel.
void* allocate_in(MemoryContext context, size_t size);

class ContextMemory final : public std::pmr::memory_resource {
  public:
    explicit ContextMemory(MemoryContext context) noexcept : context_(context) {}

  private:
    void* do_allocate(size_t size, size_t alignment) override;
    void do_deallocate(void* pointer, size_t size, size_t alignment) override;
    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override;

    MemoryContext context_;  // null for whichever is current
};

// For what need not outlast the call.
Memory call_memory();

// Puts the result of make(memory) in a context, with all that it allocates then or later. The
// context's reset frees it, and no destructor runs.
template <class Make>
auto* make_in(MemoryContext context, Make make) {
    struct Resident {
        Resident(MemoryContext home, Make& maker) : memory(home), object(maker(&memory)) {}

        ContextMemory memory;
        std::invoke_result_t<Make, Memory> object;
    };
    static_assert(alignof(Resident) <= MAXIMUM_ALIGNOF);
    return &(new (allocate_in(context, sizeof(Resident))) Resident(context, make))->object;
}

}  // namespace sketches::pg

#include "pg/base/argument_cache.hpp"

#include "pg/base/context_memory.hpp"

extern "C" {
#include <access/detoast.h>
}

namespace sketches::pg {

bool SliceBudget::should_slice(const varlena* value) {
    // So many bytes of a whole value are fetched in the time of a probe by slices.
    constexpr size_t cost_in_bytes = 32768;

    if (!VARATT_IS_EXTERNAL_ONDISK(value)) {
        return false;
    }
    if (std::memcmp(last_.data(), value, last_.size()) != 0) {
        std::memcpy(last_.data(), value, last_.size());
        spent_ = 0;
    }
    varatt_external pointer;
    VARATT_EXTERNAL_GET_POINTER(pointer, value);
    spent_ += cost_in_bytes;
    return !VARATT_EXTERNAL_IS_COMPRESSED(pointer) &&
           spent_ <= static_cast<size_t>(pointer.va_rawsize);
}

bool ArgumentCache::holds(const varlena* argument) const {
    const bool is_only_an_address =
        VARATT_IS_EXTERNAL(argument) && !VARATT_IS_EXTERNAL_ONDISK(argument);
    return made_ != nullptr && !is_only_an_address && VARSIZE_ANY(key_) == VARSIZE_ANY(argument) &&
           std::memcmp(key_, argument, VARSIZE_ANY(argument)) == 0;
}

Bytes ArgumentCache::load(varlena* argument, MemoryContext parent) {
    made_ = nullptr;
    key_ = nullptr;
    if (context_ == nullptr) {
        context_ = in_postgres([parent] {
            return AllocSetContextCreate(parent, "sketch argument", ALLOCSET_DEFAULT_SIZES);
        });
    }
    MemoryContextReset(context_);
    key_ = static_cast<varlena*>(allocate_in(context_, VARSIZE_ANY(argument)));
    std::memcpy(key_, argument, VARSIZE_ANY(argument));
    if (is_plain(key_)) {
        return payload(key_);
    }
    return payload(in_postgres([this] {
        MemoryContext caller_context = MemoryContextSwitchTo(context_);
        varlena* plain = pg_detoast_datum_packed(key_);
        MemoryContextSwitchTo(caller_context);
        return plain;
    }));
}

}  // namespace sketches::pg

// The module itself, and the functions that belong to no one type.

#include "pg/base/call.hpp"

extern "C" {
#pragma GCC visibility push(default)
PG_MODULE_MAGIC;
#pragma GCC visibility pop
}

namespace sketches::pg {

// Always hex, which byteaout is not.
SKETCHES_FUNCTION(sketch_out) {
    const auto bytes = call.arg<std::string_view>(0);
    auto* text = static_cast<char*>(allocate_in(CurrentMemoryContext, 2 * bytes.size() + 3));
    text[0] = '\\';
    text[1] = 'x';
    text[2 + hex_encode(bytes.data(), bytes.size(), text + 2)] = '\0';
    return CStringGetDatum(text);
}

SKETCHES_FUNCTION(sketch_hash) {
    return call.result(static_cast<int64_t>(call.hashed(0).hash));
}

}  // namespace sketches::pg

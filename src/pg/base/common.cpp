// The functions that belong to no one type.

#include "pg/base/call.hpp"

namespace sketches::pg {

SKETCHES_FUNCTION(sketch_out) {
    return make_hex_cstring(call.arg<Bytes>(0));
}

SKETCHES_FUNCTION(sketch_hash) {
    return call.result(static_cast<int64_t>(call.hashed(0).hash));
}

}  // namespace sketches::pg

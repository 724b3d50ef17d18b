#include "pg/similarity/shingles.hpp"

#include "pg/base/arrays.hpp"

namespace sketches::pg {

SKETCHES_FUNCTION(shingles) {
    Vector<Datum> shingles(call_memory());
    size_t array_bytes = ARR_OVERHEAD_NONULLS(1);
    for_each_shingle(call, [&](std::string_view shingle) {
        if (needs_conversion()) {
            shingle = in_postgres([shingle] { return from_utf8_or_escaped(shingle); });
        }
        // Wide shingles multiply a text's size, so this cannot wait until the array is made.
        array_bytes += INTALIGN(VARHDRSZ + shingle.size());
        if (!AllocSizeIsValid(array_bytes) || shingles.size() == MaxArraySize / 2) {
            fail(Fault::too_large, "the shingles of this text do not fit an array",
                 "minhash_from_text and simhash_from_text need no array.");
        }
        shingles.push_back(to_datum(shingle));
    });
    return make_array(shingles, TEXTOID);
}

}  // namespace sketches::pg

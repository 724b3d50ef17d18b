#include "core/similarity/minhash.hpp"

#include "pg/base/arrays.hpp"
#include "pg/base/verbs.hpp"

namespace sketches::pg {

using Signature = MinHash::View;

SKETCHES_VERBS(minhash, Binding<MinHash>)

SKETCHES_FUNCTION(minhash_from_array) {
    MinHash signature(params_at<MinHashParams>(call, 1), call_memory());
    auto* array = call.arg<ArrayType*>(0);
    ValueHasher& hasher = call.hasher(ARR_ELEMTYPE(array));
    for_each_element(array, [&](Datum element, bool is_null) {
        if (!is_null) {
            const Hashed value = hasher(element);
            signature.add(value.kind, value.hash);
        }
    });
    return call.result(signature);
}

SKETCHES_FUNCTION(minhash_jaccard) {
    return call.result(call.view<Signature>(0).jaccard(call.view<Signature>(1)));
}

SKETCHES_FUNCTION(minhash_distance) {
    return call.result(1 - call.view<Signature>(0).jaccard(call.view<Signature>(1)));
}

SKETCHES_FUNCTION(minhash_bounds) {
    return call.result(
        call.view<Signature>(0).bounds(call.view<Signature>(1), call.arg<double>(2)));
}

SKETCHES_FUNCTION(minhash_containment) {
    return call.result(call.view<Signature>(0).containment(call.view<Signature>(1)));
}

SKETCHES_FUNCTION(minhash_cardinality) {
    return call.result(call.view<Signature>(0).cardinality());
}

}  // namespace sketches::pg

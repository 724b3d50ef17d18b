// The binding of minhash: the common verbs, comparisons, and the keys of its index.

#include "core/similarity/minhash_view.hpp"

#include <cmath>

#include "pg/base/arrays.hpp"
#include "pg/similarity/band_index.hpp"
#include "pg/similarity/shingles.hpp"
#include "pg/verbs/verbs.hpp"

extern "C" {
#include <access/detoast.h>
}

namespace sketches::pg {

using Signature = MinHash::View;

struct MinHashBinding : Binding<MinHash> {
    [[nodiscard]] Datum info(Call call) const override {
        const auto bytes = call.arg<Bytes>(0);
        const auto signature = MinHash::read(bytes, call_memory());
        Info info = describe_stored(signature, bytes);
        if (signature.is_truncated()) {
            info.parameters += concat(R"(, "bits": )", signature.bits());
        }
        return info_to_jsonb(info);
    }
};

struct MinHashIndex {
    using Limit = double;
    static constexpr Limit usual_limit = 0.8;
    static constexpr BandQuery::Layout query_layout{-1, FLOAT8OID};
    static constexpr BandsOption bands_option{
        "bands", "Number of bands in a signature, or 0 for one in every four slots", 0, 0,
        MinHashParams::max_size};
    static constexpr bool has_shapes = true;

    static Signature open(Datum datum) { return Signature(from_datum<Bytes>(datum)); }

    static BandKeys keys(Datum datum, int32_t bands) {
        const Signature signature = open(datum);
        const auto size = static_cast<int32_t>(signature.size());
        return signature.keys(std::clamp(bands > 0 ? bands : size / 4, 1, size), call_memory());
    }

    static size_t most_differing(Datum datum, Limit limit) {
        return open(datum).most_differing(limit);
    }

    static bool near(Datum a, Datum b, Limit limit) { return open(a).similar(open(b), limit); }

    // A rule of thumb: one pair in a hundred shares anything, and few of those share much.
    static double chance(Limit limit) {
        return limit > 0 ? 0.01 * std::pow(1 - std::min(limit, 1.0), 6) : 1;
    }
};

SKETCHES_VERBS(minhash, MinHashBinding)
SKETCHES_BAND_INDEX(minhash, MinHashIndex)
SKETCHES_EXPORT(minhash_support,
                with_predicate<MinHashIndex, sketches_minhash_matches, support_predicate>)

// Every other way to build a minhash takes the size second. Sizes start at about 32, and shingles
// are rarely a third as many words. Whoever gives a size or asks for characters knows the order.
static void check_width_is_no_size(Call call, const MinHashParams& params) {
    constexpr int32_t least_usual_size = 32;
    const auto width = call.arg<int32_t>(1);
    if (width >= least_usual_size && width <= MinHashParams::max_size &&
        params.arguments() == MinHashParams::defaults && call.arg<std::string_view>(2) != "char" &&
        would_report(call, Misuse::wide_shingles)) {
        report(
            call, Misuse::wide_shingles,
            concat("minhash_from_text takes ", width, " as the number of words in a shingle"),
            "Texts that differ in a few words then share almost no shingle, and seem unrelated.",
            concat("If you meant the size of the signature, write minhash_from_text(text, size => ",
                   width, ")."));
    }
}

SKETCHES_FUNCTION(minhash_from_text) {
    constexpr Kind text(Kind::text);
    MinHash signature(params_at<MinHashParams>(call, 3), call_memory());
    check_width_is_no_size(call, signature.params());
    signature.expect(toast_raw_datum_size(call.datum(0)) / 4);
    for_each_shingle(call, [&](std::string_view shingle) {
        signature.add(text, hash_bytes(as_bytes(shingle)));
    });
    return call.result(signature);
}

SKETCHES_FUNCTION(minhash_from_array) {
    MinHash signature(params_at<MinHashParams>(call, 1), call_memory());
    add_elements(call, signature, 0);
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

SKETCHES_FUNCTION(minhash_similar) {
    return call.result(
        call.view<Signature>(0).similar(call.view<Signature>(1), call.arg<double>(2)));
}

SKETCHES_FUNCTION(minhash_truncate) {
    auto signature = call.arg<MinHash>(0);
    signature.truncate(call.arg<int32_t>(1));
    return call.result(signature);
}

SKETCHES_FUNCTION(minhash_bands) {
    const BandKeys keys = call.view<Signature>(0).keys(call.arg<int32_t>(1), call_memory());
    Vector<Datum> elements(call_memory());
    for (const int64_t key : keys.bands) {
        elements.push_back(to_datum(key));
    }
    return make_array(elements, INT8OID);
}

SKETCHES_FUNCTION(minhash_band_count) {
    return call.result(
        suitable_band_count(MinHashParams(call.arg<int32_t>(0)), call.arg<double>(1)));
}

}  // namespace sketches::pg

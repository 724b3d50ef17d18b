// The common verbs of tdigest, which also take the tdigest extension's values and arguments.
#pragma once

#include "core/compat/tdigest_import.hpp"
#include "pg/base/verbs.hpp"

namespace sketches::pg {

struct TDigestBinding : Binding<TDigest> {
    static Datum from_text(char* text) {
        const std::string_view view = text;
        return is_foreign_tdigest(view) ? to_datum(import_tdigest(view, call_memory()))
                                        : from_bytes(from_datum<Bytes>(Binding::from_text(text)));
    }

    static Datum from_bytes(Bytes bytes) {
        return is_foreign_tdigest(bytes) ? to_datum(import_tdigest(bytes, call_memory()))
                                         : Binding::from_bytes(bytes);
    }

    // (digest, value, compression, compact)
    static Datum add(Call call);
};

}  // namespace sketches::pg

// From a SQL value to its kind and hash.
#pragma once

#include "core/base/kind.hpp"
#include "pg/base/type_hasher.hpp"
#include "pg/base/varlena.hpp"

namespace sketches::pg {

struct Hashed {
    const Kind& kind;
    uint64_t hash;
};

class ValueHasher {
  public:
    // What the hasher allocates lasts as long as the context.
    ValueHasher(Oid type, Oid collation, MemoryContext context);

    Hashed operator()(Datum value) {
        const bool is_simple =
            type_->simple == TypeHasher::Simple::always ||
            (type_->simple == TypeHasher::Simple::when_plain && is_plain(as_varlena(value)));
        return {kind_, is_simple ? (*type_)(value) : hash_in_postgres(value)};
    }

  private:
    uint64_t hash_in_postgres(Datum value);

    TypeHasher* type_;
    const char* kind_name_;
    Kind kind_;
    MemoryContext scratch_ = nullptr;
};

}  // namespace sketches::pg

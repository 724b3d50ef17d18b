// The binding of cuckoo: the verbs of a filter that can remove values.

#include "core/membership/cuckoo.hpp"

#include "pg/membership/removable_verbs.hpp"

namespace sketches::pg {

SKETCHES_REMOVABLE_VERBS(cuckoo, FilterBinding<Cuckoo>)

}  // namespace sketches::pg

#include "core/distinct/linear_counter.hpp"

#include "pg/distinct/count_verbs.hpp"

namespace sketches::pg {

SKETCHES_COUNT_VERBS(linear_counter, Binding<LinearCounter>)

}  // namespace sketches::pg

// The settings behind hll_set_defaults() and its kin. As settings, they reach parallel workers.
#pragma once

#include "core/compat/hll_v1_params.hpp"

namespace sketches::pg {

void define_hll_settings();

// The session's defaults for postgresql-hll's format.
HllV1Params::Arguments hll_v1_defaults();

}  // namespace sketches::pg

// The one way that is left for a writer to get code into a rollup's query.
//
// A function's own search_path replaces the one that we pin. Unless it names pg_temp, the writer's
// temporary tables and types come first on it, and nothing can hide them from the function.
#pragma once

#include "pg/rollup/model/definition.hpp"

namespace sketches::pg::rollup {

// Reports the first such function that the catalogs show the query to call, at a level of ereport.
void report_open_search_path(const Rollup& rollup, const Definition& definition, int level);

}  // namespace sketches::pg::rollup

// What sketch_info() tells.
#pragma once

#include <string>
#include <string_view>

#include "core/base/sketch.hpp"
#include "pg/base/postgres.hpp"

namespace sketches::pg {

struct Info {
    std::string_view type;
    int format_version;
    std::string_view form;
    std::string parameters;  // the members of a JSON object
    Kind kind;
    size_t bytes;
    double expected_error;
};

template <Sketch S>
Info info_of(const S& sketch, Bytes stored) {
    std::string parameters;
    for_each_parameter(sketch.params(), [&](std::string_view name, auto value) {
        parameters += concat(parameters.empty() ? "\"" : ", \"", name, "\": ", value);
    });
    return {name_of(S::Params::type),
            stored[0] >> 4,
            name_of(sketch.form()),
            parameters,
            sketch.kind(),
            stored.size(),
            sketch.expected_error()};
}

Datum info_to_jsonb(const Info& info);

}  // namespace sketches::pg

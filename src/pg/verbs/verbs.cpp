#include "pg/verbs/verbs.hpp"

namespace sketches::pg {

void notice_cramped_frame(std::string_view type) {
    notice(concat("the frame of ", type, "_union_agg does not fit work_mem"),
           "Many of its sketches are merged anew for each row, which is slow.",
           "Raise work_mem for this query.");
}

}  // namespace sketches::pg

#pragma once

#include <headcount/detail/model.hpp>

namespace headcount::detail {

/// Turns the risk of each stage into its floor, exactly. Throws InputError where no number of staff
/// or offers would do, and LimitError past `max_level` or for a tie that is too long to settle.
void set_service_floors(Model& model, const Control& control);

}  // namespace headcount::detail

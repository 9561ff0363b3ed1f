#pragma once

#include <optional>

#include "field/request.hpp"
#include "grid/grid.hpp"

namespace headcount::detail {

/// A sheet with teams down the side, periods across the top and no word for its figures can only
/// make plans if they are needs. This gives it transposed, with the heading that it lacks.
std::optional<Grid> team_matrix(const Grid& grid, const Request& request);

}  // namespace headcount::detail

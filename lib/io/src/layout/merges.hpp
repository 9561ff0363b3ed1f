#pragma once

#include "grid/grid.hpp"

namespace headcount::detail {

/// Copies each merged value to the rest of its range. A title stays one cell, and so does a value
/// that is merged only for width or height, into rows or columns that hold nothing of their own.
void spread_merges(Grid& grid);

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include <headcount/json.hpp>

#include "grid/grid.hpp"

namespace headcount::detail {

/// Makes a grid of JSON records, such as [{"month": "Jan", "required_staff": 12}, ...].
class RecordGrid {
 public:
  /// Throws InputError unless `record` is an object.
  void add(const Json& record);

  Grid take();

 private:
  Grid grid_{.rows = {GridRow{}}, .is_records = true};
  std::map<std::string, std::size_t> columns_;
  CellBudget budget_;
};

/// The grid of a data frame as pandas writes it by default: {"required_staff": {"0": 12, ...}}.
/// Nothing when `object` has another shape.
std::optional<Grid> frame_grid(const Json& object);

}  // namespace headcount::detail

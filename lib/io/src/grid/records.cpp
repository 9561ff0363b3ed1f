#include "grid/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "field/lists.hpp"
#include "json/values.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

Cell cell_from(const Json& boxed, std::size_t column) {
  const Json& value = unboxed(boxed);
  if (value.is(Json::Kind::number)) {
    return {value.text(), column, CellKind::stored};
  }
  return {value.is(Json::Kind::string) ? value.text()
          : is_nothing(value)          ? ""
                                       : value.dump(),
          column};
}

}  // namespace

void RecordGrid::add(const Json& record) {
  GridRow row{grid_.rows.size()};
  if (!record.is(Json::Kind::object) || record.keys().empty()) {
    refuse(record, grid_.row_name(row.number), R"(a JSON object such as {"required_staff": 12})");
  }
  std::vector<Cell> cells;
  for (std::size_t i = 0; i < record.keys().size(); ++i) {
    const auto [entry, is_new] = columns_.try_emplace(record.keys()[i], columns_.size());
    if (is_new && columns_.size() > max_columns) {
      throw LimitError(fmt::format("the records have more keys than the limit of {}", max_columns));
    }
    if (is_new) {
      budget_.add(grid_.rows.front(), {entry->first, entry->second});
    }
    cells.push_back(cell_from(record.items()[i], entry->second));
  }
  std::sort(cells.begin(), cells.end(),
            [](const Cell& left, const Cell& right) { return left.column < right.column; });
  for (Cell& cell : cells) {
    budget_.add(row, std::move(cell));
  }
  // Unlike a blank row, a record is meant as a period.
  if (row.cells.empty() || grid_.rows.front().cells.empty()) {
    refuse(record, grid_.row_name(row.number), "a period with named values");
  }
  grid_.rows.push_back(std::move(row));
}

Grid RecordGrid::take() { return std::move(grid_); }

std::optional<Grid> frame_grid(const Json& object) {
  const std::vector<Json>& columns = object.items();
  const auto is_column = [&](const Json& column) {
    return !column.keys().empty() && column.keys() == columns.front().keys();
  };
  // A plan may start with a list of one pair that has lost its brackets.
  const PlanField* const first = object.keys().empty() ? nullptr : find_field(object.keys()[0]);
  if (object.keys().empty() ||
      (first != nullptr && holds_list(*first) && columns[0].find("factor") != nullptr) ||
      !std::all_of(columns.begin(), columns.end(), is_column)) {
    return std::nullopt;
  }
  const std::vector<std::string>& index = columns.front().keys();
  const bool only_counts = all_digits(index.front()) && index.front().size() < 4;
  RecordGrid records;
  for (std::size_t i = 0; i < index.size(); ++i) {
    Json record = Json::object();
    record.add("index", only_counts ? Json::absent() : Json(index[i]));
    for (std::size_t j = 0; j < columns.size(); ++j) {
      record.add(object.keys()[j], columns[j].items()[i]);
    }
    records.add(record);
  }
  return records.take();
}

}  // namespace headcount::detail

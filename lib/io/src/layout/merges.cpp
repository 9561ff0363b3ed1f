#include "layout/merges.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "grid/cell_number.hpp"
#include "layout/heading.hpp"

namespace headcount::detail {
namespace {

// A cell that is alone in its row is a title, unless it starts past the table's edge and gives the
// columns below it a value, a time or a unit.
bool is_title(const GridRow& row, std::size_t edge) {
  const Cell& cell = row.cells.front();
  const auto is_unit = [&](const PlanField& field) {
    return read_group_unit(field, cell.text).has_value();
  };
  return row.cells.size() == 1 &&
         (cell.column == edge ||
          !(is_amount(cell.text) || parse_moment(cell.text, {}, false).grain() != Grain::none ||
            std::ranges::any_of(plan_fields(), is_unit)));
}

// A copy hides any value that the file keeps beneath it.
void lay_over(GridRow& row, std::vector<Cell> copies) {
  copies.insert(copies.end(), row.cells.begin(), row.cells.end());
  std::ranges::stable_sort(copies, {}, &Cell::column);
  const auto same_column = [](const Cell& a, const Cell& b) { return a.column == b.column; };
  copies.erase(std::unique(copies.begin(), copies.end(), same_column), copies.end());
  row.cells = std::move(copies);
  row.width = std::max(row.width, row.cells.back().column + 1);
}

}  // namespace

void spread_merges(Grid& grid) {
  if (grid.merges.empty()) {
    return;
  }
  std::set<std::size_t> columns;
  for (const GridRow& row : grid.rows) {
    for (const Cell& cell : row.cells) {
      columns.insert(cell.column);
    }
  }
  CellBudget budget;
  std::vector<GridRow> copies(grid.rows.size());
  for (const Merge& merge : std::exchange(grid.merges, {})) {
    const auto top = std::ranges::lower_bound(grid.rows, merge.top, {}, &GridRow::number);
    if (top == grid.rows.end() || top->number != merge.top || top->at(merge.left).text.empty() ||
        (merge.right > merge.left && is_title(*top, *columns.begin()))) {
      continue;
    }
    const Cell& value = top->at(merge.left);
    for (auto row = top; row != grid.rows.end() && row->number <= merge.bottom; ++row) {
      for (auto column = columns.find(merge.left);
           column != columns.end() && *column <= merge.right; ++column) {
        budget.add(copies[static_cast<std::size_t>(row - grid.rows.begin())],
                   {value.text, *column, value.kind});
      }
    }
  }
  for (std::size_t i = 0; i < copies.size(); ++i) {
    if (!copies[i].cells.empty()) {
      lay_over(grid.rows[i], std::move(copies[i].cells));
    }
  }
}

}  // namespace headcount::detail

#include "grid/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "text.hpp"

namespace headcount::detail {

const Cell& GridRow::at(std::size_t column) const {
  static const Cell empty;
  const auto found =
      std::lower_bound(cells.begin(), cells.end(), column,
                       [](const Cell& cell, std::size_t wanted) { return cell.column < wanted; });
  return found != cells.end() && found->column == column ? *found : empty;
}

const char* Grid::row_word() const {
  return is_records ? "record" : is_transposed ? "column" : "row";
}

const char* Grid::column_word() const {
  return is_records ? "key" : is_transposed ? "row" : "column";
}

std::string Grid::row_name(std::size_t number) const {
  return fmt::format("{} {}", row_word(),
                     is_transposed ? column_letters(number - 1) : std::to_string(number));
}

std::string Grid::column_name(std::size_t column) const {
  return fmt::format("{} {}", column_word(),
                     is_records      ? in_quotes(rows.front().at(column).text)
                     : is_transposed ? std::to_string(column + 1)
                                     : column_letters(column));
}

std::string Grid::place(std::size_t number, std::size_t column) const {
  return is_transposed ? column_name(column) + ", " + row_name(number)
                       : row_name(number) + ", " + column_name(column);
}

void CellBudget::add(GridRow& row, Cell cell) {
  row.width = std::max(row.width, cell.column + 1);
  if (const std::string_view text = trimmed(cell.text); text.size() != cell.text.size()) {
    cell.text = std::string(text);
  }
  if (cell.text.empty()) {
    return;
  }
  if (++cells_ > max_cells) {
    throw LimitError(fmt::format("the input has more cells than the limit of {}", max_cells));
  }
  bytes_ += cell.text.size();
  check_input_size(bytes_, "the text of the cells");
  row.cells.push_back(std::move(cell));
}

std::string column_letters(std::size_t column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) +
         static_cast<char>('A' + column % 26);
}

Grid transposed(const Grid& grid) {
  Grid turned{.delimiter = grid.delimiter, .is_transposed = !grid.is_transposed};
  for (const GridRow& row : grid.rows) {
    turned.rows.resize(std::max(turned.rows.size(), row.cells.back().column + 1));
    for (const Cell& cell : row.cells) {
      GridRow& target = turned.rows[cell.column];
      target.number = cell.column + 1;
      target.width = row.number;
      target.cells.push_back({cell.text, row.number - 1, cell.kind});
    }
  }
  std::erase_if(turned.rows, [](const GridRow& row) { return row.cells.empty(); });
  return turned;
}

}  // namespace headcount::detail

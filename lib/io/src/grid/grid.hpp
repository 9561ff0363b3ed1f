#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// \file
/// The first step of reading a sheet: its cells, with no view of what they mean.

namespace headcount::detail {

enum class CellKind : std::uint8_t {
  typed,    ///< Text, in whatever way its writer spells numbers.
  stored,   ///< A number that the file holds as one, so it has a decimal point.
  formula,  ///< One whose value was never saved.
};

/// A cell's text is trimmed.
struct Cell {
  std::string text{};
  std::size_t column = 0;  ///< From 0.
  CellKind kind = CellKind::typed;
};

struct GridRow {
  std::size_t number = 0;     ///< From 1, as a spreadsheet counts.
  std::vector<Cell> cells{};  ///< Those that are not empty, from the left.
  std::size_t width = 0;      ///< It counts the empty cells too.

  /// An empty cell where there is none. O(log cells).
  const Cell& at(std::size_t column) const;
};

/// Cells that show as one, whose value only the first holds. Rows count from 1, and columns from 0.
struct Merge {
  std::size_t top = 0;
  std::size_t bottom = 0;
  std::size_t left = 0;
  std::size_t right = 0;
};

/// A table of cells. It is sparse, so its size follows the input's.
struct Grid {
  std::vector<GridRow> rows{};  ///< Those that are not blank, from the top.
  char delimiter = 0;           ///< 0 unless it is from delimited text.
  bool is_records = false;      ///< Row 0 has the keys of JSON records.
  bool is_transposed = false;   ///< Its rows are the columns of the file.
  std::vector<Merge> merges{};

  /// What the file's user calls a row, a column and a cell, such as "row 3, column B".
  std::string row_name(std::size_t number) const;
  std::string column_name(std::size_t column) const;
  std::string place(std::size_t number, std::size_t column) const;

  /// "row" and "column", or what stands for them.
  const char* row_word() const;
  const char* column_word() const;
};

inline constexpr std::size_t max_columns = 16'384;
inline constexpr std::size_t max_cells = 10'000'000;

/// Counts the cells of an input as they are made, and throws LimitError when they are too many.
class CellBudget {
 public:
  /// Adds `cell` to the end of `row`, unless it is empty.
  void add(GridRow& row, Cell cell);

 private:
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

/// A column's letters, such as "A" for 0 and "AA" for 26.
std::string column_letters(std::size_t column);

/// The grid with its rows as columns.
Grid transposed(const Grid& grid);

}  // namespace headcount::detail

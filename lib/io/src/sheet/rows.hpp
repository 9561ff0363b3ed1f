#pragma once

#include <csv.h>

#include <cstddef>
#include <deque>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace headcount::detail {

/// A row with at least one cell that is not blank. Its cells are trimmed.
struct SheetRow {
  std::size_t number = 0;  ///< From 1, as a spreadsheet counts.
  std::vector<std::string> cells{};

  /// The cell in `column`, from 0. Cells past the end of a short row are empty.
  std::string_view at(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

/// A column's letters, such as "A" for 0 and "AA" for 26.
std::string column_letters(std::size_t column);

/// The rows of delimited text, through libcsv. It reads no further than it is asked to.
class SheetRows {
 public:
  SheetRows(std::string_view text, char delimiter);
  SheetRows(const SheetRows&) = delete;
  SheetRows& operator=(const SheetRows&) = delete;
  ~SheetRows();

  /// Throws InputError at a misplaced quote, and LimitError at a row wider than any spreadsheet.
  std::optional<SheetRow> next();

 private:
  void read_more();
  static void on_cell(void* bytes, std::size_t size, void* self) noexcept;
  static void on_row_end(int, void* self) noexcept;

  csv_parser parser_{};
  std::string_view rest_;
  bool finished_ = false;
  SheetRow current_{1};
  std::deque<SheetRow> ready_;
  std::exception_ptr failure_;  ///< It waits for the rows before it, and never crosses C code.
};

}  // namespace headcount::detail

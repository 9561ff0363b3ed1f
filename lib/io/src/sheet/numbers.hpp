#pragma once

#include <set>
#include <string>

#include "sheet/cell_number.hpp"
#include "sheet/sheet.hpp"

namespace headcount::detail {

/// Reads the numbers of a sheet under one decimal mark and in one currency.
class SheetNumbers {
 public:
  /// Learns the mark from cells that can be read in only one way, unless it is `stated`. Throws
  /// InputError when two cells disagree on the mark or on the currency.
  SheetNumbers(const Sheet& sheet, DecimalMark stated);

  /// The value in a cell, checked against its field's range. An error names the row and column.
  Number at(const SheetColumn& column, std::size_t period_index);

  /// What was assumed in reading the cells so far, if anything.
  const std::string& assumption() const { return assumption_; }

 private:
  void survey(const SheetColumn& column, std::size_t period_index);
  std::string spelling(const SheetColumn& column, std::size_t period_index, const CellNumber& cell);
  Number read(const SheetColumn& column, std::size_t period_index);

  const Sheet& sheet_;
  DecimalMark mark_;
  bool mark_is_stated_;
  std::string mark_source_;  ///< The place of the cell that showed the mark.
  std::string_view currency_;
  std::string currency_source_;
  std::set<std::size_t> in_percentages_;  ///< Columns headed % whose cells bear that out.
  std::string assumption_;
};

}  // namespace headcount::detail

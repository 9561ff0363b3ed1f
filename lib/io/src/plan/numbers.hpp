#pragma once

#include <functional>
#include <set>
#include <string>

#include "grid/cell_number.hpp"
#include "layout/layout.hpp"

namespace headcount::detail {

/// Reads the values of a sheet under one decimal mark and in one currency.
class SheetNumbers {
 public:
  /// Learns the mark from cells that can be read in only one way, unless it is stated. Throws
  /// InputError when two cells disagree on the mark or on the currency.
  SheetNumbers(const Layout& layout, const Request& request, Notes& notes);

  /// The value in a cell, checked against its field's range.
  FieldValue read(const Column& column, const Cell& cell) const;

 private:
  using Place = std::function<std::string()>;

  void survey(const Column& column, const Cell& cell, const Place& place);
  std::string spelling(const Column& column, const Cell& cell, const CellNumber& number) const;
  std::string with_sign(const Column& column, std::string digits) const;

  char delimiter_;
  StaffRounding rounding_;
  DecimalMark mark_;
  std::string mark_source_ = "--decimal-mark says";
  std::string_view currency_;
  std::string currency_source_;
  std::set<const Column*> in_percentages_;  ///< Their cells bear out a % that the heading suggests.
  std::function<std::string()> assumption_;  ///< About the first cell that the mark decides.
};

/// The columns of `table` whose values are read from their cells.
std::vector<const Column*> value_columns(const SheetTable& table, const Request& request);

}  // namespace headcount::detail

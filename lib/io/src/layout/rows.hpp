#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "layout/columns.hpp"

namespace headcount::detail {

/// Notes rows as they are left out. Past the first few, one note lists the rest.
class LeftOut {
 public:
  explicit LeftOut(const Grid& grid) : grid_(grid) {}

  /// `what` is such as "a total".
  void add(const GridRow& row, std::string_view what);
  void add_notes(Notes& notes) const;

 private:
  const Grid& grid_;
  std::map<std::size_t, std::string> notes_;
  std::vector<std::size_t> more_;
};

/// The rows below a header that may be periods.
struct Body {
  Rows periods{};
  /// Rows that hold only a name, by the index of the first period below each.
  std::map<std::size_t, const GridRow*> sections{};
};

/// Sets apart titles, totals, remarks and repeats of the header, and adds a row of units to the
/// table's columns. There is at least one period.
Body find_body(SheetTable& table, const Request& request, LeftOut& left_out);

/// Whether `text` could be the label of a period, as "Jan" or "2027-W05" could.
bool is_time(std::string_view text);

/// Whether `text` is such as "Total", "Q1 total" or "All sites". "Total North" counts when `above`,
/// the cell over it, is "North".
bool names_a_total(std::string_view text, std::string_view above, bool or_average);

}  // namespace headcount::detail

#pragma once

#include <string>
#include <vector>

#include "calendar/moment.hpp"
#include "layout/rows.hpp"

namespace headcount::detail {

/// A row that may be a period.
struct Entry {
  const GridRow* row = nullptr;
  std::string label{};
  Moment moment{};
};

/// Removes the entries that sum up others without saying "total", as Q1 does after March.
void drop_subtotals(const SheetTable& table, std::vector<Entry>& entries, LeftOut& left_out);

/// The plan of `entries`, in time order where they tell it. Throws InputError when a period repeats
/// or the order is in doubt.
PlanRows arrange(const SheetTable& table, const std::string& name, std::vector<Entry> entries,
                 Notes& notes);

}  // namespace headcount::detail

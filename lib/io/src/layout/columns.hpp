#pragma once

#include <string>
#include <vector>

#include "layout/layout.hpp"

namespace headcount::detail {

using Rows = std::vector<const GridRow*>;

/// The columns by their headings alone. Throws InputError when two could be the same field, or none
/// has a heading that --column states.
std::vector<Column> columns_by_heading(const SheetTable& table, const Request& request);

/// Settles, by what `periods` hold, which columns label the periods and which name the plans.
void choose_labels_and_names(SheetTable& table, const Rows& periods, const Request& request);

/// The cells of `row` that label it, joined.
std::string label_of(const GridRow& row, const std::vector<const Column*>& labels);

/// The name of the plan of each row. An empty cell has the name above it.
std::vector<std::string> names_of(const SheetTable& table, const Rows& periods);

/// The columns whose field passes `test`, such as `is_label`.
std::vector<const Column*> columns_where(const SheetTable& table, bool (*test)(const PlanField*));

/// Such as `--column required_staff='FTE needed'`, ready for a shell.
std::string column_flag(std::string_view field, const std::string& title);

/// Says which columns were taken for a field of another name, and which are not used.
void note_columns(const SheetTable& table, const Request& request, Notes& notes);

}  // namespace headcount::detail

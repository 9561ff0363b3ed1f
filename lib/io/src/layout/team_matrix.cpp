#include "layout/team_matrix.hpp"

#include <algorithm>

#include "layout/header.hpp"
#include "layout/rows.hpp"

namespace headcount::detail {
namespace {

bool heads_teams_and_periods(const GridRow& row, const Request& request) {
  const auto is_period = [](const Cell& cell) {
    return parse_moment(cell.text, {}, false).grain() != Grain::none;
  };
  return row.cells.size() > 2 && is_name(heading_in(row.cells[0].text, request).field) &&
         is_period(row.cells[1]) &&
         std::all_of(row.cells.begin() + 1, row.cells.end(), [&](const Cell& cell) {
           return is_period(cell) || names_a_total(cell.text, "", true);
         });
}

/// Such as a title "Salaries", or a row "Turnover" among the teams.
bool names_another_field(const GridRow& row, const Request& request) {
  const std::string& text = row.cells[0].text;
  const PlanField* const field = heading_in(text, request).field;
  const PlanField* const meant = field != nullptr ? field : field_resembling(text);
  return meant != nullptr && meant->kind != FieldKind::text && !is_need(meant);
}

}  // namespace

std::optional<Grid> team_matrix(const Grid& grid, const Request& request) {
  const PlanField& need = *find_field("required_staff");
  if (grid.is_records || request.supplies(need) || !request.options.columns.empty()) {
    return std::nullopt;
  }
  const auto top =
      grid.rows.begin() + static_cast<std::ptrdiff_t>(std::min(grid.rows.size(), max_title_rows));
  const auto header = std::find_if(grid.rows.begin(), top, [&](const GridRow& row) {
    return heads_teams_and_periods(row, request);
  });
  if (header == top || best_header(grid, request).has_need() ||
      std::any_of(grid.rows.begin(), grid.rows.end(),
                  [&](const GridRow& row) { return names_another_field(row, request); })) {
    return std::nullopt;
  }

  Grid across = transposed(grid);
  const auto teams = std::find_if(across.rows.begin(), across.rows.end(), [&](const GridRow& row) {
    return row.number == header->cells[0].column + 1;
  });
  GridRow headings{teams->number, {{"period", header->number - 1}}, teams->width};
  for (auto row = header + 1; row != grid.rows.end(); ++row) {
    if (row->cells.size() > 1) {
      headings.cells.push_back({std::string(need.name), row->number - 1});
    }
  }
  across.rows.insert(teams + 1, std::move(headings));
  return across;
}

}  // namespace headcount::detail

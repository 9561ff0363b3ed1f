#include "layout/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_map>

#include "calendar/dates.hpp"
#include "grid/cell_number.hpp"
#include "layout/header.hpp"
#include "layout/merges.hpp"
#include "layout/names.hpp"
#include "layout/team_matrix.hpp"
#include "layout/timeline.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// A name alone on a row heads a plan when there are several such. One alone is a title.
std::vector<std::string> plan_names(const SheetTable& table, const Body& body, LeftOut& left_out) {
  std::vector<std::string> names = names_of(table, body.periods);
  const std::vector<const Column*> labels = columns_where(table, is_label);
  const std::string first_label = label_of(*body.periods[0], labels);
  const bool restarts = std::ranges::count_if(body.periods, [&](const GridRow* row) {
                          return label_of(*row, labels) == first_label;
                        }) > 1;
  if (body.sections.size() > 1 && body.sections.contains(0) && names[0].empty() && restarts) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto section = body.sections.find(i);
      names[i] = section != body.sections.end() ? section->second->cells[0].text.substr(0, 1000)
                                                : names[i - 1];
    }
    return names;
  }
  for (const auto& [index, row] : body.sections) {
    if (row->number > table.grid.rows[table.header].number && index < names.size() &&
        std::next(row) == body.periods[index] && names[0].empty()) {
      throw InputError(fmt::format("{} ({}) has no values, but periods follow it",
                                   table.grid.row_name(row->number),
                                   in_quotes(row->cells[0].text)));
    }
    left_out.add(*row, "outside the table");
  }
  if (names.front().empty() && !names.back().empty()) {
    throw InputError(table.grid.row_name(body.periods[0]->number) + ": name", "empty",
                     "given, as for the later periods");
  }
  return names;
}

std::vector<Moment> moments_of(const SheetTable& table, const Rows& periods, Notes& notes) {
  std::vector<LabelColumn> columns;
  for (const Column* const column : columns_where(table, is_label)) {
    columns.push_back({column->heading.grain, column->heading.is_fiscal});
    for (const GridRow* const row : periods) {
      columns.back().cells.emplace_back(row->at(column->index).text);
    }
  }
  return columns.empty() ? std::vector<Moment>(periods.size()) : read_moments(columns, notes);
}

// Each such column is walked for every period, filled or not.
void check_text_columns(const SheetTable& table) {
  constexpr std::size_t most = 32;
  if (columns_where(table, is_label).size() + columns_where(table, is_name).size() > most) {
    throw LimitError(fmt::format("more {}s of labels and names than the limit of {}",
                                 table.grid.column_word(), most));
  }
}

// Beside dated periods that run across, a column such as "Current" has the staff in place of a
// need. One that has a date itself is a period, as of a scenario called so.
PresentStaff take_present(const SheetTable& table, Body& body, const Request& request,
                          LeftOut& left_out) {
  const auto first_of_numbers =
      std::ranges::find_if(table.columns, &Heading::holds_numbers, &Column::heading);
  const auto is_dated = [&](const GridRow* row) {
    return std::any_of(table.columns.begin(), first_of_numbers,
                       [&](const Column& column) { return is_time(row->at(column.index).text); });
  };
  if (!table.grid.is_transposed || body.sections.size() > 1 ||
      std::ranges::none_of(body.periods, is_dated)) {
    return {};
  }
  std::vector<PresentStaff> found;
  std::erase_if(body.periods, [&](const GridRow* row) {
    const auto title = std::ranges::find_if(row->cells, [](const Cell& cell) {
      return !is_amount(cell.text) && is_initial_staff(read_heading(cell.text).field);
    });
    const bool is_present = title != row->cells.end() && !is_dated(row);
    if (is_present) {
      found.push_back({row, title->text});
    }
    return is_present;
  });
  if (found.size() == 1 && columns_where(table, is_initial_staff).empty()) {
    const PlanField* const field = heading_in(found[0].title, request).field;
    if (is_initial_staff(field) && !request.supplies(*field)) {
      return found[0];
    }
  }
  for (const PresentStaff& each : found) {
    left_out.add(*each.row, "not a period");
  }
  return {};
}

SheetTable lay_out(Grid grid, const Request& request, Notes& notes) {
  SheetTable table(std::move(grid));
  const Header header = HeaderSearch(request).down(table.grid);
  table.header = header.index;
  if (auto& rows = table.grid.rows; table.grid.is_transposed && header.index + 1 == rows.size()) {
    std::rotate(rows.begin(), rows.end() - 1, rows.end());  // The headings are on the right.
    table.header = 0;
  }
  table.columns = columns_by_heading(table, request);
  if (!header.has_fields()) {
    throw InputError(
        fmt::format("no header row was found: a plan needs a {} named required_staff, with one {} "
                    "for each period; {}",
                    table.grid.column_word(), table.grid.row_word(),
                    unused_columns(table, find_field("required_staff"))));
  }
  find_periods(table, request, notes);
  return table;
}

// With periods across, a column such as "Team" may say whose each row is. In the transposed grid
// that is a row, which is removed. Each team then gets the headings, and its own columns below
// them.
std::vector<std::pair<std::string, Grid>> split_by_team(Grid grid, const Request& request) {
  const std::size_t header = HeaderSearch(request).down(grid).index;
  const auto is_team = [&](const Cell& cell) {
    return is_name(heading_in(cell.text, request).field);
  };
  const auto last =
      grid.rows.begin() + static_cast<std::ptrdiff_t>(std::min(header + 2, grid.rows.size()));
  const auto teams = std::find_if(grid.rows.begin(), last, [&](const GridRow& row) {
    const auto corner = std::find_if(row.cells.begin(), row.cells.end(), is_team);
    return &row != &grid.rows[header] && corner != row.cells.end() &&
           &*corner != &row.cells.back() && squeezed(corner->text) != "unit";
  });
  std::vector<std::pair<std::string, Grid>> parts;
  if (teams == last) {
    parts.emplace_back("", std::move(grid));
    return parts;
  }
  const GridRow names = std::move(*teams);
  grid.rows.erase(teams);
  std::map<std::size_t, std::size_t> part_from;  // By the first column of each run.
  std::map<std::string_view, std::size_t> places;
  for (auto cell = std::find_if(names.cells.begin(), names.cells.end(), is_team) + 1;
       cell != names.cells.end(); ++cell) {
    const auto [place, is_new] = places.try_emplace(cell->text, parts.size());
    if (is_new) {
      parts.emplace_back(cell->text, Grid{.delimiter = grid.delimiter, .is_transposed = true});
    }
    part_from[cell->column] = place->second;
  }
  CellBudget budget;
  const auto add = [&budget](Grid& part, std::size_t number, const Cell& cell) {
    if (part.rows.empty() || part.rows.back().number != number) {
      part.rows.push_back({number});
    }
    budget.add(part.rows.back(), cell);
  };
  for (const GridRow& row : grid.rows) {
    for (const Cell& cell : row.cells) {
      if (const auto run = part_from.upper_bound(cell.column); run != part_from.begin()) {
        add(parts[std::prev(run)->second].second, row.number, cell);
        continue;
      }
      for (auto& part : parts) {
        add(part.second, row.number, cell);
      }
    }
  }
  return parts;
}

}  // namespace

void find_periods(SheetTable& table, const Request& request, Notes& notes) {
  check_text_columns(table);
  LeftOut left_out(table.grid);
  Body body = find_body(table, request, left_out);
  const PresentStaff present = take_present(table, body, request, left_out);
  choose_labels_and_names(table, body.periods, request);
  note_columns(table, request, notes);

  const std::vector<std::string> names = plan_names(table, body, left_out);
  const std::vector<Moment> moments = moments_of(table, body.periods, notes);
  const std::vector<const Column*> labels = columns_where(table, is_label);
  std::unordered_map<std::string_view, std::size_t> places;
  std::vector<std::pair<std::size_t, std::vector<Entry>>>
      plans;  // By the index of their first row.
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto [place, is_new] = places.try_emplace(names[i], plans.size());
    if (is_new) {
      plans.emplace_back(i, std::vector<Entry>());
    }
    plans[place->second].second.push_back(
        {body.periods[i], label_of(*body.periods[i], labels), moments[i]});
  }
  for (auto& [first, entries] : plans) {
    drop_subtotals(table, entries, left_out);
    table.plans.push_back(arrange(table, names[first], std::move(entries), notes));
    table.plans.back().present = present;
  }
  left_out.add_notes(notes);
}

Layout find_layout(Grid grid, const Request& request, Notes& notes) {
  if (grid.rows.empty()) {
    throw InputError("the sheet is empty");
  }
  spread_merges(grid);
  Layout layout;
  std::optional<Grid> matrix = team_matrix(grid, request);
  if (!matrix && !runs_across(grid, request)) {
    layout.push_back(lay_out(std::move(grid), request, notes));
    check_plans_are_whole(layout, notes);
    return layout;
  }
  notes.emplace_back("the periods were read across the columns");
  if (matrix) {
    notes.emplace_back(
        "no heading says what the figures are, so they were taken as required_staff");
  }
  auto parts = split_by_team(matrix ? std::move(*matrix) : transposed(grid), request);
  for (auto& part : parts) {
    const std::string& team = part.first;
    if (team.empty()) {
      layout.push_back(lay_out(std::move(part.second), request, notes));
    } else if (!layout.empty() && names_a_total(team, layout.back().plans[0].name, false)) {
      notes.push_back(fmt::format("the rows of {} are totals, and were left out", in_quotes(team)));
    } else {
      layout.push_back(at_place(in_quotes(team),
                                [&] { return lay_out(std::move(part.second), request, notes); }));
      for (PlanRows& plan : layout.back().plans) {
        plan.name = plan.name.empty() ? team : team + " " + plan.name;
      }
    }
  }
  check_plans_are_whole(layout, notes);
  return layout;
}

}  // namespace headcount::detail

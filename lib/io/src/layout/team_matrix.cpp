#include "layout/team_matrix.hpp"

#include <algorithm>

#include "grid/cell_number.hpp"
#include "layout/header.hpp"
#include "layout/rows.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// Whether the cells right of the column `corner` are periods, but for totals, the present staff and
// a last column with no figures.
bool heads_periods(const Grid& grid, const GridRow& row, std::size_t corner) {
  const auto is_of_remarks = [&](const Cell& cell) {
    return &cell == &row.cells.back() && std::ranges::none_of(grid.rows, [&](const GridRow& other) {
      return is_amount(other.at(cell.column).text);
    });
  };
  std::size_t periods = 0;
  for (const Cell& cell : row.cells) {
    if (cell.column <= corner) {
      continue;
    }
    if (is_time(cell.text)) {
      ++periods;
    } else if (!names_a_total(cell.text, "", true) &&
               !is_initial_staff(read_heading(cell.text).field) && !is_of_remarks(cell)) {
      return false;
    }
  }
  return periods > 0 && row.cells.size() > (row.cells[0].column == corner ? 2 : 1);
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
  const auto states_a_heading = [](const auto& pair) {
    return !pair.second.empty() || !is_initial_staff(find_field(pair.first));
  };
  if (grid.is_records || request.supplies(need) ||
      std::ranges::any_of(request.options.columns, states_a_heading)) {
    return std::nullopt;
  }
  const auto top =
      grid.rows.begin() + static_cast<std::ptrdiff_t>(std::min(grid.rows.size(), max_title_rows));
  const auto header = std::find_if(grid.rows.begin(), top, [&](const GridRow& row) {
    return is_name(heading_in(row.cells[0].text, request).field) &&
           heads_periods(grid, row, row.cells[0].column);
  });
  if (header == top || HeaderSearch(request).best(grid).has_need() ||
      std::any_of(grid.rows.begin(), grid.rows.end(),
                  [&](const GridRow& row) { return names_another_field(row, request); })) {
    return std::nullopt;
  }

  // The periods may take several rows, as with years above months.
  const Cell& corner = header->cells[0];
  const auto is_of_header = [&](const GridRow& row) {
    const std::string& text = row.at(corner.column).text;
    const auto has_letters = [&](const Cell& cell) {
      return cell.column > corner.column && std::ranges::any_of(cell.text, is_letter);
    };
    const auto is_year = [](const Cell& cell) {
      return parse_moment(cell.text, {}, false).grain() == Grain::year;
    };
    return heads_periods(grid, row, corner.column) &&
           (text == corner.text || (text.empty() && (std::ranges::any_of(row.cells, has_letters) ||
                                                     std::ranges::all_of(row.cells, is_year))));
  };
  const auto first = header != grid.rows.begin() && is_of_header(header[-1]) ? header - 1 : header;
  const auto body = std::find_if_not(header + 1, grid.rows.end(), is_of_header);

  Grid across = transposed(grid);
  const auto teams = std::ranges::find(across.rows, corner.column + 1, &GridRow::number);
  std::erase_if(teams->cells, [&](const Cell& cell) {
    return cell.text == corner.text && cell.column != header->number - 1;
  });
  GridRow headings{teams->number, {}, teams->width};
  for (auto row = first; row != body; ++row) {
    headings.cells.push_back({"period", row->number - 1});
  }
  for (auto row = body; row != grid.rows.end(); ++row) {
    if (row->cells.size() > 1) {
      if (row->at(corner.column).text.empty() && grid.rows.end() - body > 1 &&
          !names_a_total(row[-1].at(corner.column).text, "", false)) {
        throw InputError(grid.row_name(row->number) + " has figures but no name under " +
                         in_quotes(corner.text));
      }
      headings.cells.push_back({std::string(need.name), row->number - 1});
    }
  }
  across.rows.insert(teams + 1, std::move(headings));
  return across;
}

}  // namespace headcount::detail

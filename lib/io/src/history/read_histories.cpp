#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/history.hpp>

#include "decode.hpp"
#include "grid/records.hpp"
#include "history/shapes.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "layout/merges.hpp"
#include "layout/sheet_file.hpp"
#include "plan/source.hpp"
#include "text.hpp"

namespace headcount {
namespace detail {
namespace {

ReadOptions options_for_history(ReadOptions options) {
  for (auto& [field, heading] : options.columns) {
    field = field == "name" ? "team" : field;
    if (field != "labels" && std::ranges::count(role_names, field) == 0) {
      throw InputError("the field of --column", in_quotes(field),
                       "one of staff, leavers, hired, left, team and labels");
    }
  }
  validate({.periods_per_year = options.periods_per_year});
  return options;
}

Grid grid_of_records(std::string_view text, InputFormat format) {
  RecordGrid records;
  if (format == InputFormat::json_lines) {
    Lines lines(text);
    while (const std::optional<Line> line = lines.next()) {
      records.add(at_place([&] { return fmt::format("line {}", line->number); },
                           [&] { return parse_json(line->text); }));
    }
    return records.take();
  }
  const Json rest = parse_json(text, {.each_item = [&](const Json& item) { records.add(item); }});
  std::optional<Grid> frame = frame_grid(rest);
  return frame ? std::move(*frame) : records.take();
}

// Counts may run across the sheet. A long one is not turned just to find out.
bool may_run_across(const Grid& grid) {
  return !grid.is_records && grid.rows.size() <= 2 * max_title_rows;
}

Header best_history_header(const Grid& grid, const ReadOptions& options) {
  const Header down = find_history_header(grid, options).place;
  if (down.has_need() || !may_run_across(grid)) {
    return down;
  }
  const Header across = find_history_header(transposed(grid), options).place;
  return across.has_need() ? across : down;
}

// It lists no headings, since a roster without any would show an employee in their place.
void check_history_header(const Grid& grid, const HistoryHeader& header,
                          const ReadOptions& options) {
  for (const auto& [field, heading] : options.columns) {
    const auto has_it = [&stated = heading](const Cell& cell) {
      return is_stated_heading(cell.text, stated);
    };
    if (!heading.empty() && std::ranges::none_of(grid.rows[header.place.index].cells, has_it)) {
      throw InputError(fmt::format("--column has {} for {}, but the header has no such heading",
                                   in_quotes(heading), field));
    }
  }
  if (header.place.has_need()) {
    return;
  }
  for (std::size_t k = 0; k < static_cast<std::size_t>(Role::team); ++k) {
    if (!header.candidates[k].empty()) {
      throw InputError(fmt::format(
          "the history has {0}, but no heading for {1}; if a {2} holds it, name it with --column "
          "{1}=HEADING",
          role_names[k], role_names[k ^ 1], grid.column_word()));
    }
  }
  throw InputError(
      "no header row was found: a history needs the columns staff and leavers, with a row for each "
      "period, or hired and left, with a row for each employee; --column FIELD=HEADING names "
      "others");
}

std::vector<History> histories_in(Grid grid, const ReadOptions& options, Notes& notes) {
  if (grid.rows.empty()) {
    throw InputError("the sheet is empty");
  }
  spread_merges(grid);
  if (!find_history_header(grid, options).place.has_need() &&
      best_history_header(grid, options).has_need()) {
    notes.emplace_back("the history was read across the columns");
    grid = transposed(grid);
  }
  const HistoryHeader header = find_history_header(grid, options);
  check_history_header(grid, header, options);
  // "Staff" may head a roster's names, and then "Left" is its dates.
  const bool is_roster = header.has_dates() && (!header.has_counts() || header.all(Role::leavers) ==
                                                                            header.all(Role::left));
  return is_roster ? read_roster(grid, header, options, notes)
                   : read_counts(std::move(grid), header, options, notes);
}

std::vector<History> histories_in(std::string_view bytes, const ReadOptions& options,
                                  Notes& notes) {
  check_input_size(bytes.size(), "the input");
  const auto find_header = [&](const Grid& grid) { return best_history_header(grid, options); };
  if (bytes.starts_with("PK\x03\x04")) {
    ChosenSheet sheet = choose_sheet(bytes, options.sheet, "history", find_header, notes);
    return at_place(sheet.place,
                    [&] { return histories_in(std::move(sheet.grid), options, notes); });
  }
  std::string text = decode(bytes, options.encoding);
  if (!options.sheet.empty()) {
    throw InputError("--sheet is for .xlsx workbooks, but this is text");
  }
  const InputFormat format = format_of_text(options.format, text);
  return histories_in(format == InputFormat::csv
                          ? delimited_grid(std::move(text), find_header, notes)
                          : grid_of_records(text, format),
                      options, notes);
}

std::vector<History> only_team(std::vector<History> histories, const std::string& name) {
  std::vector<std::string> names;
  for (History& history : histories) {
    if (history.name == name) {
      return {std::move(history)};
    }
    names.push_back(in_quotes(history.name));
  }
  throw InputError("--select", in_quotes(name),
                   histories.front().name.empty() ? "left out, since the history has no teams"
                                                  : "one of " + listed(names, 30));
}

}  // namespace
}  // namespace detail

std::vector<History> read_histories(std::string_view bytes, const ReadOptions& options) {
  const detail::DefaultFloatingPoint floating_point;
  detail::Notes notes;
  std::vector<History> histories =
      detail::histories_in(bytes, detail::options_for_history(options), notes);
  if (!options.select.empty()) {
    histories = detail::only_team(std::move(histories), options.select);
  }
  const detail::CallersFloatingPoint callers;
  if (options.note) {
    std::ranges::for_each(notes, options.note);
  }
  return histories;
}

}  // namespace headcount

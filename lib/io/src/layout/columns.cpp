#include "layout/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <headcount/words.hpp>

#include "layout/header.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

std::string title_of(const Grid& grid, const Column& column) {
  return column.title.empty() ? grid.column_name(column.index) : in_quotes(column.title);
}

void check_stated(const Grid& grid, const std::vector<Column>& columns, const Request& request) {
  std::vector<std::string> titles;
  for (const Column& column : columns) {
    if (!column.title.empty()) {
      titles.push_back(in_quotes(column.title));
    }
  }
  for (const auto& pair : request.options.columns) {
    const auto has_it = [&](const Column& column) {
      return column.heading.field == find_field(pair.first) &&
             is_stated_heading(column.title, pair.second);
    };
    if (!pair.second.empty() && std::none_of(columns.begin(), columns.end(), has_it)) {
      throw InputError(fmt::format(
          "--column has {} for {}, but no {} is left with that heading; the headings are {}",
          in_quotes(pair.second), pair.first, grid.column_word(), listed(titles)));
    }
  }
}

// A column whose heading is the field's own name wins over one that only resembles it.
void keep_best_match(const SheetTable& table, const PlanField& field, std::vector<Column>& columns,
                     const Request& request) {
  Match best = Match::none;
  for (const Column& column : columns) {
    best = column.heading.field == &field ? std::max(best, column.heading.match) : best;
  }
  std::vector<const Column*> rivals;
  for (Column& column : columns) {
    if (column.heading.field == &field && column.heading.match < best) {
      column.heading = {};
    } else if (column.heading.field == &field) {
      rivals.push_back(&column);
    }
  }
  if (rivals.size() < 2 || request.supplies(field)) {
    return;
  }
  if (is_initial_staff(&field) && best == Match::usual) {
    // The staff that a period starts with say more than the current ones. Other ties stay unused.
    std::erase_if(rivals, [](const Column* column) {
      return squeezed(column->title).find("current") != std::string::npos;
    });
    for (Column& column : columns) {
      if (column.heading.field == &field && !(rivals.size() == 1 && rivals[0] == &column)) {
        column.heading = {};
      }
    }
    return;
  }
  const Grid& grid = table.grid;
  const auto position = [&](const Column* column) {
    const std::string name = grid.column_name(column->index);
    return name.substr(name.find(' ') + 1);
  };
  std::vector<std::string> titles(rivals.size());
  std::transform(rivals.begin(), rivals.end(), titles.begin(),
                 [](const Column* column) { return in_quotes(column->title); });
  throw InputError(
      fmt::format("{}s {} and {} are both {} ({}); {}", grid.column_word(), position(rivals[0]),
                  position(rivals[1]), field.name, listed(titles),
                  is_stated_heading(rivals[0]->title, rivals[1]->title)
                      ? "remove or rename one"
                      : "say which is meant, as in " + column_flag(field.name, rivals[0]->title)));
}

// How to say which column holds `field`. A wrong guess would make a wrong plan, so a column is
// named only when its heading fits and no other does.
std::string hint_for(const SheetTable& table, const PlanField& field) {
  std::vector<const Column*> fitting;
  for (const Column& column : table.columns) {
    if (column.heading.field == nullptr && could_head(field, column.title)) {
      fitting.push_back(&column);
    }
  }
  return fitting.size() == 1
             ? "; if one holds it, say so, as in " + column_flag(field.name, fitting[0]->title)
             : "; if one holds it, name it with " + column_flag(field.name, "HEADING");
}

void note_lookalikes(const SheetTable& table, const Request& request, Notes& notes) {
  std::set<const PlanField*> settled;
  for (const Column& column : table.columns) {
    settled.insert(column.heading.field);
  }
  for (const auto& [name, heading] : request.options.columns) {
    settled.insert(find_field(name));
  }
  std::size_t room = 10;
  for (const Column& column : table.columns) {
    const PlanField* const like =
        column.heading.field == nullptr && room > 0 ? field_only_like(column.title) : nullptr;
    if (like != nullptr && !settled.contains(like) && !request.supplies(*like)) {
      --room;
      notes.push_back(fmt::format(
          "{} was not taken as {}; if it is that, give {}", in_quotes(column.title), like->name,
          like->kind == FieldKind::regimes ? like->flag() : column_flag(like->name, column.title)));
    }
  }
}

}  // namespace

std::string column_flag(std::string_view field, const std::string& title) {
  const bool is_plain = std::all_of(title.begin(), title.end(), [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.';
  });
  std::string shown;
  for (const char c : printable(title.substr(0, 100))) {
    shown += c == '\'' ? "'\\''" : std::string(1, c);
  }
  return fmt::format("--column {0}={1}{2}{1}", field, is_plain ? "" : "'", shown);
}

std::vector<const Column*> columns_where(const SheetTable& table, bool (*test)(const PlanField*)) {
  std::vector<const Column*> found;
  for (const Column& column : table.columns) {
    if (test(column.heading.field)) {
      found.push_back(&column);
    }
  }
  return found;
}

std::vector<Column> columns_by_heading(const SheetTable& table, const Request& request) {
  const std::vector<GridRow>& rows = table.grid.rows;
  std::set<std::size_t> filled;
  for (std::size_t i = table.header; i < rows.size(); ++i) {
    for (const Cell& cell : rows[i].cells) {
      filled.insert(cell.column);
    }
  }
  std::vector<Column> columns;
  for (const std::size_t index : filled) {
    const std::string& title = rows[table.header].at(index).text;
    columns.push_back({index, title, heading_in(title, request)});
  }
  check_stated(table.grid, columns, request);
  for (const PlanField& field : plan_fields()) {
    if (field.kind != FieldKind::text) {
      keep_best_match(table, field, columns, request);
    }
  }
  return columns;
}

std::string unused_columns(const SheetTable& table, const PlanField* missing,
                           bool suggests_fields) {
  std::set<const PlanField*> found;
  for (const Column& column : table.columns) {
    found.insert(column.heading.field);
  }
  std::vector<std::string> titles;
  std::ptrdiff_t hinted = 0;  // These come first, so that a long list does not hide them.
  for (const Column& column : table.columns) {
    if (column.heading.field != nullptr) {
      continue;
    }
    const PlanField* const meant = suggests_fields ? field_resembling(column.title) : nullptr;
    if (meant != nullptr && found.insert(meant).second) {
      titles.insert(titles.begin() + hinted++,
                    fmt::format("{} (did you mean {}?)", in_quotes(column.title), meant->name));
    } else {
      titles.push_back(title_of(table.grid, column));
    }
  }
  if (titles.empty()) {
    return {};
  }
  return fmt::format("{}s not used: {}{}", table.grid.column_word(), listed(titles, 30),
                     missing != nullptr ? hint_for(table, *missing) : "");
}

void note_columns(const SheetTable& table, const Request& request, Notes& notes) {
  std::vector<std::string> taken;
  for (const Column& column : table.columns) {
    const PlanField* const field = column.heading.field;
    if (field != nullptr && request.supplies(*field)) {
      notes.push_back(fmt::format("{} replaces the {} {}", field->flag(), table.grid.column_word(),
                                  title_of(table.grid, column)));
    } else if (column.only_orders) {
      taken.push_back(title_of(table.grid, column) + " as the dates of the periods");
    } else if (field != nullptr && column.heading.match == Match::usual &&
               !is_initial_staff(field)) {
      taken.push_back(fmt::format("{} as {}", title_of(table.grid, column), field->name));
    }
  }
  if (!taken.empty()) {
    notes.push_back(fmt::format("took {}; --column can say otherwise", listed(taken, 30)));
  }
  if (std::string unused = unused_columns(table, nullptr, request.is_for_plans); !unused.empty()) {
    notes.push_back(std::move(unused));
  }
  if (request.is_for_plans) {
    note_lookalikes(table, request, notes);
  }
}

}  // namespace headcount::detail

#include "layout/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "grid/cell_number.hpp"
#include "layout/header.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

class BodyFinder {
 public:
  BodyFinder(SheetTable& table, const Request& request, LeftOut& left_out)
      : table_(table),
        grid_(table.grid),
        header_(grid_.rows[table.header]),
        request_(request),
        left_out_(left_out) {
    for (Column& column : table.columns) {
      columns_[column.index] = &column;
    }
  }

  Body find() {
    check_no_row_names();
    for (std::size_t i = 0; i < grid_.rows.size(); ++i) {
      const GridRow& row = grid_.rows[i];
      if (i < table_.header) {
        add_title(row, table_.header - i);
      } else if (i > table_.header) {
        add(row, grid_.rows[i - 1], i + 1 < grid_.rows.size() ? &grid_.rows[i + 1] : nullptr);
      }
    }
    keep_plan_called_total();
    if (body_.periods.empty()) {
      throw InputError(fmt::format("there is no period {} the header in {}",
                                   grid_.is_transposed ? "beside" : "below",
                                   grid_.row_name(header_.number)));
    }
    if (footnote_ != 0 && footnote_ < body_.periods.back()->number) {
      throw InputError(grid_.row_name(footnote_) + " has no values, but periods follow it");
    }
    return std::move(body_);
  }

 private:
  const Heading& heading_at(const Cell& cell) const { return columns_.at(cell.column)->heading; }

  void add(const GridRow& row, const GridRow& before, const GridRow* after) {
    if (repeats_header(row)) {
      left_out_.add(row, "the header again");
    } else if (body_.periods.empty() && totals_by_name_.empty() && take_units(row)) {
      return;
    } else if (const Cell* const total = total_in(row)) {
      if (is_name(heading_at(*total).field) && body_.periods.empty()) {
        totals_by_name_.push_back(&row);
      } else {
        left_out_.add(row, "a total");
      }
    } else if (is_section(row, after)) {
      set_section(row);
    } else if (is_remark(row, before) || (after == nullptr && is_column_of_notes(row))) {
      left_out_.add(row, "not a period");
    } else {
      check_width(row);
      body_.periods.push_back(&row);
      for (const Cell& cell : row.cells) {
        above_[cell.column] = cell.text;
      }
    }
  }

  bool repeats_header(const GridRow& row) const {
    return std::equal(row.cells.begin(), row.cells.end(), header_.cells.begin(),
                      header_.cells.end(), [](const Cell& left, const Cell& right) {
                        return left.column == right.column && left.text == right.text;
                      });
  }

  // A line such as "Initial staff, 10" above the table must not be dropped as a title.
  void check_no_field(const GridRow& row) const {
    for (const Cell& cell : row.cells) {
      const std::string_view text = cell.text;
      const std::size_t sign = std::min(text.find_first_of(":="), text.size());
      const std::string_view after = trimmed(text.substr(std::min(sign + 1, text.size())));
      const Heading heading = read_heading(trimmed(text.substr(0, sign)));
      const bool is_vague = is_among(squeezed(text.substr(0, sign)), "current opening starting");
      const std::string_view value = after.empty() ? row.at(cell.column + 1).text : after;
      if (heading.holds_numbers() && !request_.supplies(*heading.field) && !is_vague &&
          (heading.match == Match::exact || !heading.field->required) &&
          (is_amount(value) || (heading.field->only_by_name && !value.empty()))) {
        throw InputError(fmt::format("{}: {} is outside the table; make it a {} or a flag",
                                     grid_.place(row.number, cell.column), heading.field->name,
                                     grid_.column_word()));
      }
    }
  }

  // `height` counts the rows up from the header.
  void add_title(const GridRow& row, std::size_t height) {
    check_no_field(row);
    if (height <= 2 && take_group_units(row)) {
      left_out_.add(row, "the units, which were applied");
    } else if (height == 1 && row.cells.size() == 1) {
      set_section(row);
    } else {
      left_out_.add(row, "outside the table");
    }
  }

  // Such as "Per year" above the headings of turnover and salary.
  bool take_group_units(const GridRow& row) {
    bool taken = false;
    for (Column& column : table_.columns) {
      if (column.heading.holds_numbers() && &column != &table_.columns.front()) {
        if (const auto unit = read_group_unit(*column.heading.field, row.at(column.index).text)) {
          column.heading.unit.add(*unit);
          taken = true;
        }
      }
    }
    return taken;
  }

  void set_section(const GridRow& row) {
    if (const GridRow* const title = std::exchange(body_.sections[body_.periods.size()], &row)) {
      left_out_.add(*title, "outside the table");
    }
  }

  bool has_values(const GridRow& row) const {
    return std::any_of(row.cells.begin(), row.cells.end(), [&](const Cell& cell) {
      return heading_at(cell).holds_numbers() && is_amount(cell.text);
    });
  }

  // A name alone, with the header again below it, or in a table that starts with such a name.
  bool is_section(const GridRow& row, const GridRow* after) {
    const std::string& text = row.cells.front().text;
    if (row.cells.size() != 1 || after == nullptr || header_.width < 2 || grid_.is_records ||
        is_time(text) || text.starts_with('#') || is_amount(text) ||
        heading_at(row.cells.front()).holds_numbers()) {
      return false;
    }
    has_inner_sections_ = has_inner_sections_ || body_.periods.empty();
    return repeats_header(*after) || (has_inner_sections_ && has_values(*after));
  }

  bool take_units(const GridRow& row) {
    std::vector<std::pair<Column*, std::optional<Unit>>> units;
    for (const Cell& cell : row.cells) {
      // A heading may be merged with the cell below it.
      if (const Heading& heading = heading_at(cell);
          heading.holds_numbers() && cell.text != header_.at(cell.column).text) {
        units.emplace_back(columns_.at(cell.column), read_unit(*heading.field, cell.text));
      }
    }
    if (has_values(row) || is_time(row.cells.front().text) ||
        std::ranges::none_of(units, [](const auto& each) { return each.second.has_value(); })) {
      return false;
    }
    for (const auto& [column, unit] : units) {
      if (unit) {
        column->heading.unit.add(*unit);
      } else if (!request_.supplies(*column->heading.field)) {
        throw InputError(grid_.place(row.number, column->index) + ": the unit",
                         in_quotes(row.at(column->index).text),
                         "one that does not scale the values, such as FTE, % or $");
      }
    }
    left_out_.add(row, "the units, which were applied");
    return true;
  }

  const Cell* total_in(const GridRow& row) {
    const bool has_label = std::ranges::any_of(
        row.cells, [&](const Cell& cell) { return is_label(heading_at(cell).field); });
    for (const Cell& cell : row.cells) {
      const PlanField* const field = heading_at(cell).field;
      // A scenario may well be called "Average".
      const bool may_say_it = is_label(field) || is_name(field) || &cell == &row.cells.front() ||
                              (field == nullptr && !has_label);
      if (may_say_it &&
          names_a_total(cell.text, above_[cell.column], !(is_name(field) && has_label)) &&
          (field != nullptr || (!has_label && stands_for_label(row, cell)))) {
        return &cell;
      }
    }
    return nullptr;
  }

  // Whether a cell of an unused column says what its row is. It does not when the row has a date,
  // or when anything but a name or a running number comes before it.
  bool stands_for_label(const GridRow& row, const Cell& cell) const {
    return std::ranges::all_of(row.cells, [&](const Cell& other) {
      const Heading& heading = heading_at(other);
      if (other.text == cell.text || is_name(heading.field)) {
        return true;
      }
      if (other.column < cell.column) {
        return heading.field == nullptr && all_digits(other.text) &&
               names_a_total(cell.text, "", false);
      }
      return is_amount(other.text) || parse_moment(other.text, {}, false).grain() <= Grain::count;
    });
  }

  // Rows named "Total" are a plan when no row has another name.
  void keep_plan_called_total() {
    const auto is_named = [&](const GridRow* row) {
      return std::ranges::any_of(row->cells,
                                 [&](const Cell& cell) { return is_name(heading_at(cell).field); });
    };
    if (std::ranges::none_of(body_.periods, is_named)) {
      body_.periods.insert(body_.periods.begin(), totals_by_name_.begin(), totals_by_name_.end());
      return;
    }
    for (const GridRow* const row : totals_by_name_) {
      left_out_.add(*row, "a total");
    }
  }

  // A comment, or words with no values that a blank row sets apart from the table's end. A lone
  // label such as "May 2026" is neither: it is a period whose cells are empty.
  bool is_remark(const GridRow& row, const GridRow& before) {
    const std::string_view text = row.cells.front().text;
    const bool comment = text == "#" || text.starts_with("# ");
    const bool sentence = text.find(": ") != std::string_view::npos || text.ends_with(':') ||
                          std::count(text.begin(), text.end(), ' ') >= 3;
    const bool apart = !body_.periods.empty() && (row.number > body_.periods.back()->number + 1 ||
                                                  &before != body_.periods.back());
    if (!(comment || (sentence && apart)) || has_values(row)) {
      return false;
    }
    if (!comment) {
      check_no_field(row);
      footnote_ = footnote_ == 0 ? row.number : footnote_;
    }
    return true;
  }

  // Words with no values, to the right of periods that run across.
  bool is_column_of_notes(const GridRow& row) const {
    return grid_.is_transposed && !body_.periods.empty() && !has_values(row) &&
           is_time(body_.periods.back()->cells.front().text) && !is_time(row.cells.front().text);
  }

  // R's write.table starts each row with its number, which has no heading. When the last column is
  // empty, that looks just like a delimiter at the end of each row. Only a need cannot be empty.
  void check_no_row_names() const {
    if (grid_.delimiter == 0 || grid_.is_transposed || header_.cells.size() != header_.width ||
        is_need(heading_at(header_.cells.back()).field) || &header_ == &grid_.rows.back()) {
      return;
    }
    for (std::size_t i = table_.header + 1; i < grid_.rows.size(); ++i) {
      const GridRow& row = grid_.rows[i];
      if (row.width != header_.width + 1 || row.cells.back().column >= header_.width ||
          row.at(0).text != std::to_string(i - table_.header)) {
        return;
      }
    }
    throw InputError(
        "each row has one cell more than the header, starts with its number and ends empty; if the "
        "numbers are R's row names, add a delimiter at the start of the header, and otherwise at "
        "its end");
  }

  // An unquoted 1,000 pushes each later value one column on: past the header, or into its notes.
  void check_width(const GridRow& row) const {
    if (grid_.delimiter == 0 || grid_.is_transposed || row.width <= header_.width) {
      return;
    }
    const Cell& last = row.cells.back();
    if (last.column >= header_.width) {
      throw InputError(fmt::format(
          "{}: {} is past the end of the header; put quotes around any cell that contains the "
          "delimiter",
          grid_.place(row.number, last.column), in_quotes(last.text)));
    }
    const Heading& heading = heading_at(last);
    if (last.column + 1 == header_.width && !heading.holds_numbers() && !is_label(heading.field) &&
        is_amount(last.text) && (grid_.delimiter == ',' || row.at(0).text == row.at(1).text)) {
      throw InputError(fmt::format(
          "row {} has more cells than the header, so {} in column {} may be out of place; give "
          "each column a heading, and put quotes around any cell that contains the delimiter",
          row.number, in_quotes(last.text), column_letters(last.column)));
    }
  }

  SheetTable& table_;
  const Grid& grid_;
  const GridRow& header_;
  const Request& request_;
  LeftOut& left_out_;
  std::unordered_map<std::size_t, Column*> columns_;
  std::unordered_map<std::size_t, std::string_view> above_;  // The last text of each column.
  Body body_;
  Rows totals_by_name_;  // Those before the first period.
  bool has_inner_sections_ = false;
  std::size_t footnote_ = 0;  // The row of the first one.
};

}  // namespace

void LeftOut::add(const GridRow& row, std::string_view what) {
  constexpr std::size_t most_notes = 10;
  if (notes_.size() == most_notes) {
    more_.push_back(row.number);
    return;
  }
  notes_[row.number] = fmt::format("{} ({}) is {}, and was left out", grid_.row_name(row.number),
                                   in_quotes(row.cells.front().text), what);
}

void LeftOut::add_notes(Notes& notes) const {
  for (const auto& [number, note] : notes_) {
    notes.push_back(note);
  }
  std::vector<std::string> names(more_.size());
  std::transform(more_.begin(), more_.end(), names.begin(),
                 [this](std::size_t number) { return grid_.row_name(number); });
  if (!names.empty()) {
    notes.push_back("also left out, for the like reasons: " + listed(names, 30));
  }
}

bool names_a_total(std::string_view text, std::string_view above, bool or_average) {
  if (text.size() > 60 || text.size() < 3 || std::none_of(text.begin(), text.end(), is_letter)) {
    return false;
  }
  const auto is_total = [or_average](std::string_view word) {
    return is_among(word,
                    "total totals subtotal subtotals grandtotal sum ytd overall gesamt summe "
                    "zwischensumme totaal totale") ||
           (or_average && is_among(word, "average avg mean median"));
  };
  const std::vector<std::string> words = words_of(text);
  if (words.empty() || is_total(squeezed(text)) || (is_total(words.back()) && words.size() <= 5)) {
    return !words.empty();
  }
  if (!is_total(words.front()) && words.front() != "all" && squeezed(text) != "fullyear") {
    return false;
  }
  std::string rest;
  for (std::size_t i = 1; i < words.size(); ++i) {
    rest += is_among(words[i], "for of all per") ? "" : words[i] + " ";
  }
  const std::string singular = rest.ends_with("s ") ? rest.substr(0, rest.size() - 2) : rest;
  return rest.empty() || is_time(rest) || squeezed(rest) == squeezed(above) ||
         read_heading(singular).field != nullptr || is_among(squeezed(rest), "staff fte headcount");
}

bool is_time(std::string_view text) { return parse_moment(text, {}, false).grain() != Grain::none; }

Body find_body(SheetTable& table, const Request& request, LeftOut& left_out) {
  return BodyFinder(table, request, left_out).find();
}

}  // namespace headcount::detail

#include "sheet/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "sheet/cell_number.hpp"
#include "sheet/header.hpp"
#include "sheet/old_fields.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::array<std::string_view, 7> summary_words{
    "total", "totals", "subtotal", "grandtotal", "sum", "average", "mean"};
constexpr std::size_t max_notes = 10;

class SheetBuilder {
 public:
  SheetBuilder(Header header, const Overrides& overrides)
      : header_(std::move(header.row)), overrides_(overrides), sheet_{header.delimiter} {
    for (const std::string& cell : header_.cells) {
      headings_.push_back(read_heading(cell));
    }
    // A first column that is no field names the periods, unless another one does.
    const auto is_label = [](const Heading& heading) { return heading.field == "labels"; };
    if (headings_[0].field.empty() && field_resembling(header_.cells[0]).empty() &&
        !squeezed(header_.cells[0]).starts_with("note") &&
        !squeezed(header_.cells[0]).starts_with("comment") &&
        std::none_of(headings_.begin(), headings_.end(), is_label)) {
      headings_[0].field = "labels";
    }
    for (std::size_t j = 0; j < headings_.size(); ++j) {
      add_column(j);
    }
  }

  void add(const SheetRow& row) {
    if (row.number < header_.number) {
      check_title(row);
    } else if (row.cells == header_.cells) {
      last_row_ = row.number;  // The header itself, or its repeat on a later page.
    } else if (is_summary(row) || is_remark(row)) {
      note(fmt::format("row {} ({}) is not a period, and was left out", row.number,
                       in_quotes(first_cell(row))));
    } else {
      add_period(row);
    }
  }

  Sheet finish() {
    if (sheet_.rows.empty()) {
      throw InputError(
          fmt::format("there is no period below the header in row {}", header_.number));
    }
    if (footnote_ != 0 && footnote_ < sheet_.rows.back()) {
      throw InputError(fmt::format("row {} has no values, but periods follow it", footnote_));
    }
    return std::move(sheet_);
  }

 private:
  static std::string_view first_cell(const SheetRow& row) {
    return *std::find_if(row.cells.begin(), row.cells.end(),
                         [](const std::string& cell) { return !cell.empty(); });
  }

  void note(std::string text) {
    if (sheet_.notes.size() <= max_notes) {
      sheet_.notes.push_back(sheet_.notes.size() < max_notes ? std::move(text)
                                                             : "more rows were left out");
    }
  }

  void add_column(std::size_t index) {
    const std::string_view field = headings_[index].field;
    const std::string& title = header_.cells[index];
    if (field.empty()) {
      if (!title.empty()) {
        sheet_.unused_headings.push_back(title);
      }
      return;
    }
    if (supplies(overrides_, field)) {
      return;
    }
    for (const SheetColumn& earlier : sheet_.columns) {
      if (field != "labels" && earlier.heading.field == field) {
        throw InputError(fmt::format("row {}: columns {} and {} are both {}; remove or rename one",
                                     header_.number, column_letters(earlier.index),
                                     column_letters(index), field));
      }
    }
    sheet_.columns.push_back({index, headings_[index]});
  }

  // A line such as "Initial staff, 10" above the table must not be dropped as a title.
  void check_title(const SheetRow& row) const {
    for (std::size_t j = 0; j < row.cells.size(); ++j) {
      const std::string_view cell = row.cells[j];
      const std::size_t sign = std::min(cell.find_first_of(":="), cell.size());
      const std::string_view after = trimmed(cell.substr(std::min(sign + 1, cell.size())));
      const Heading heading = read_heading(trimmed(cell.substr(0, sign)));
      if (heading.holds_numbers() && !supplies(overrides_, heading.field) &&
          split_number(after.empty() ? row.at(j + 1) : after).is_number()) {
        throw InputError(
            fmt::format("row {}, column {}: {} is outside the table; make it a column or a flag",
                        row.number, column_letters(j), heading.field));
      }
    }
  }

  bool is_summary(const SheetRow& row) const {
    const std::string word = squeezed(first_cell(row).substr(0, 100));
    const auto column = static_cast<std::size_t>(
        std::find(row.cells.begin(), row.cells.end(), first_cell(row)) - row.cells.begin());
    // A plan may itself be called "Total", which its first row then says.
    const bool is_name = column < headings_.size() && headings_[column].field == "name" &&
                         (sheet_.rows.empty() || first_cell(row) == first_period_.at(column));
    return !is_name &&
           std::find(summary_words.begin(), summary_words.end(), word) != summary_words.end();
  }

  // A comment, or words with no values that a blank row sets apart from the table's end. A lone
  // label such as "May 2026" is neither: it is a period whose cells are empty.
  bool is_remark(const SheetRow& row) {
    for (std::size_t j = 0; j < headings_.size(); ++j) {
      if (headings_[j].holds_numbers() && split_number(row.at(j)).is_number()) {
        return false;
      }
    }
    const std::string_view text = first_cell(row);
    if (text == "#" || text.starts_with("# ")) {
      return true;
    }
    const bool sentence = text.find(": ") != std::string_view::npos || text.ends_with(':') ||
                          std::count(text.begin(), text.end(), ' ') >= 3;
    if (sheet_.rows.empty() || !sentence || row.number == last_row_ + 1) {
      return false;
    }
    check_title(row);
    footnote_ = footnote_ == 0 ? row.number : footnote_;
    return true;
  }

  void add_period(const SheetRow& row) {
    if (sheet_.rows.size() == max_periods) {
      throw LimitError(fmt::format("row {} is past the limit of {} periods; use longer periods",
                                   row.number, max_periods));
    }
    for (std::size_t j = headings_.size(); j < row.cells.size(); ++j) {
      if (!row.cells[j].empty()) {
        throw InputError(fmt::format(
            "row {}, column {}: {} is past the end of the header; put quotes around any cell that "
            "contains the delimiter",
            row.number, column_letters(j), in_quotes(row.cells[j])));
      }
    }
    // An unquoted 1,000 pushes each later value one column on, and the last into a column of notes.
    const std::size_t last = headings_.size() - 1;
    if (row.cells.size() > headings_.size() && sheet_.delimiter == ',' &&
        !headings_[last].holds_numbers() && headings_[last].field != "labels" &&
        split_number(row.cells[last]).is_number()) {
      throw InputError(fmt::format(
          "row {} has more cells than the header, so {} in column {} may be out of place; put "
          "quotes around any cell that contains a comma",
          row.number, in_quotes(row.cells[last]), column_letters(last)));
    }
    if (sheet_.rows.empty()) {
      first_period_ = row;
    }
    for (SheetColumn& column : sheet_.columns) {
      column.cells.emplace_back(row.at(column.index));
    }
    sheet_.rows.push_back(row.number);
    last_row_ = row.number;
  }

  SheetRow header_;
  SheetRow first_period_;
  const Overrides& overrides_;
  std::vector<Heading> headings_;
  Sheet sheet_;
  std::size_t last_row_ = 0;  // Of the table so far.
  std::size_t footnote_ = 0;  // The row of the first one.
};

}  // namespace

std::string Sheet::place(const SheetColumn& column, std::size_t period_index) const {
  return fmt::format("row {}, column {}", rows[period_index], column_letters(column.index));
}

Sheet find_sheet(std::string_view text, const Overrides& overrides) {
  Header header = find_header(text);
  SheetRows rows(text, header.delimiter);
  SheetBuilder builder(std::move(header), overrides);
  while (const std::optional<SheetRow> row = rows.next()) {
    builder.add(*row);
  }
  return builder.finish();
}

}  // namespace headcount::detail

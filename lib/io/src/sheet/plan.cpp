#include "sheet/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "decode.hpp"
#include "sheet/numbers.hpp"
#include "sheet/old_fields.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// A field of the whole plan stands in the first row. Later rows leave it empty or repeat it.
template <class Read>
auto single_value(const Sheet& sheet, const SheetColumn& column, Read read) {
  auto first = read(0);
  for (std::size_t i = 1; i < column.cells.size(); ++i) {
    if (!column.cells[i].empty() && read(i) != first) {
      throw InputError(
          fmt::format("{}: {}", sheet.place(column, i), column.heading.field),
          in_quotes(column.cells[i]),
          fmt::format("empty or as in row {}, since a plan has only one", sheet.rows[0]));
    }
  }
  return first;
}

// Several label columns, such as year and month, are joined.
void add_labels(const SheetColumn& column, std::vector<std::string>& labels) {
  labels.resize(column.cells.size());
  for (std::size_t i = 0; i < labels.size(); ++i) {
    labels[i] += (labels[i].empty() || column.cells[i].empty() ? "" : " ") + column.cells[i];
  }
}

// Labels that only count the rows say nothing. A row without one may be a total.
void tidy_labels(const Sheet& sheet, std::vector<std::string>& labels) {
  const auto column = std::find_if(sheet.columns.begin(), sheet.columns.end(),
                                   [](const auto& each) { return each.heading.field == "labels"; });
  const auto blanks = static_cast<std::size_t>(std::count(labels.begin(), labels.end(), ""));
  if (blanks == labels.size()) {
    labels.clear();
    return;
  }
  std::vector<std::string> counting;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (labels[i].empty()) {
      throw InputError(sheet.place(*column, i) + ": the period's label", "empty",
                       "given, as in the other rows");
    }
    counting.push_back(std::to_string(i + 1));
  }
  if (labels == counting) {
    labels.clear();
  }
}

void read_column(const Sheet& sheet, const SheetColumn& column, SheetNumbers& numbers,
                 InstanceData& data) {
  const std::string_view field = column.heading.field;
  const auto number = [&](std::size_t i) { return numbers.at(column, i); };
  if (field == "labels") {
    add_labels(column, data.labels);
  } else if (field == "name") {
    data.name = single_value(sheet, column, [&](std::size_t i) { return column.cells[i]; });
  } else if (field == "initial_staff") {
    data.initial_staff = whole_number(single_value(sheet, column, number), field);
  } else if (field == "discount") {
    data.discount = single_value(sheet, column, number);
  } else {
    for (std::size_t i = 0; i < column.cells.size(); ++i) {
      if (const PerPeriodField* per_period = per_period_field(field)) {
        (data.*per_period->data).values.push_back(number(i));
      } else {
        data.required_staff.push_back(whole_number(number(i), field));
      }
    }
  }
}

// Such as: "Notes", "Inital staff" (did you mean initial_staff?)
std::string list_unused(const Sheet& sheet) {
  constexpr std::size_t most_plain = 8;
  std::vector<std::string> names;
  for (const std::string& heading : sheet.unused_headings) {
    const std::string_view meant = field_resembling(heading);
    const bool wanted = !meant.empty() && std::none_of(sheet.columns.begin(), sheet.columns.end(),
                                                       [meant](const auto& each) {
                                                         return each.heading.field == meant;
                                                       });
    if (wanted && names.size() < 2 * most_plain) {
      names.push_back(fmt::format("{} (did you mean {}?)", in_quotes(heading), meant));
    } else if (names.size() < most_plain) {
      names.push_back(in_quotes(heading));
    }
  }
  return fmt::format("{}{}", fmt::join(names, ", "),
                     names.size() < sheet.unused_headings.size() ? " and more" : "");
}

}  // namespace

Instance instance_from_sheet(std::string_view text, const ReadOptions& options) {
  if (text.find('\0') != std::string_view::npos) {
    throw InputError("this is not text, since it has zero bytes; save the sheet as CSV");
  }
  const bool legacy = !is_utf8(text);
  const Sheet sheet = find_sheet(legacy ? convert(text, "WINDOWS-1252") : text, options.overrides);
  SheetNumbers numbers(sheet, options.decimal_mark);
  InstanceData data;
  for (const SheetColumn& column : sheet.columns) {
    read_column(sheet, column, numbers, data);
  }
  tidy_labels(sheet, data.labels);
  const std::string unused =
      sheet.unused_headings.empty() ? "" : "columns not used: " + list_unused(sheet);
  Draft draft{.rows = sheet.rows.size(), .hint = unused.empty() ? "" : "; " + unused};
  for (const PlanField& field : plan_fields()) {
    draft.given[&field] = load_field(field, data);
  }
  Notes notes = sheet.notes;
  Instance instance = complete(std::move(draft), Request(options), notes);
  notes.push_back(unused);
  notes.push_back(numbers.assumption());
  notes.emplace_back(legacy ? "not UTF-8, so read as Windows-1252; --encoding can say otherwise"
                            : "");
  for (const std::string& note : notes) {
    if (options.note && !note.empty()) {
      options.note(note);
    }
  }
  return instance;
}

}  // namespace headcount::detail

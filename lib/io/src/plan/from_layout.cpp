#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "calendar/spacing.hpp"
#include "history/for_plans.hpp"
#include "layout/columns.hpp"
#include "plan/numbers.hpp"
#include "plan/source.hpp"
#include "text.hpp"

// The third step of reading a sheet: the layout and the cells become plans.

namespace headcount::detail {
namespace {

std::string missing_hint(const SheetTable& table, const PlanField& missing) {
  const std::string unused = unused_columns(table, &missing);
  return unused.empty() ? unused : "; " + unused;
}

// A field that no table has is one error for the file, and not one for each plan.
void check_required_fields(const Layout& layout, const Request& request) {
  const auto is_given = [&](const PlanField& field) {
    const auto has_it = [&](const SheetTable& table) {
      return std::ranges::any_of(
          table.columns, [&](const Column& column) { return column.heading.field == &field; });
    };
    return request.supplies(field) || std::ranges::any_of(layout, has_it);
  };
  const bool has_service_level = is_given(*find_field("service_level"));
  for (const PlanField& field : plan_fields()) {
    if (is_required(field, has_service_level) && !is_given(field) &&
        !history_gives(field, request)) {
      refuse_missing(field, missing_hint(layout.front(), field));
    }
  }
}

// Pay by the day is right when the periods are days, and the like for hours and shifts.
bool periods_are(const SheetTable& table, const std::string& span) {
  const PlanRows& plan = table.plans.front();
  if (plan.periods_per_year != 0) {
    return span == "day" && plan.periods_per_year == 365;
  }
  // Working days have no fixed number in a year, but some follow one another.
  const auto next_day = [](const std::string& label, const std::string& next_label) {
    const Moment last = parse_moment(label, {}, false);
    const Moment next = parse_moment(next_label, {}, false);
    return last.grain() == Grain::day &&
           (follows(last, next) || (last.day != 0 && last.is_valid() && next.day != 0 &&
                                    next.is_valid() && next.day_number() == last.day_number() + 1));
  };
  const auto is_headed_so = [&](const Column& column) {
    return !column.heading.holds_numbers() && squeezed(column.title) == span;
  };
  return std::ranges::any_of(table.columns, is_headed_so) ||
         (span == "day" && std::ranges::adjacent_find(plan.labels, next_day) != plan.labels.end());
}

void check_unit(const SheetTable& table, const Column& column, Notes& notes) {
  const Unit& unit = column.heading.unit;
  const PlanField& field = *column.heading.field;
  if (!unit.obstacle.empty() && !periods_are(table, unit.obstacle)) {
    throw InputError(fmt::format(
        "{} under {} is in a unit that cannot be converted ({}); put plain figures{} under the "
        "heading \"{}\", or give {}",
        field.name, in_quotes(column.title), in_quotes(unit.obstacle),
        field.accrues ? " for one period" : "", field.name, field.flag()));
  }
  if (unit.scale != 1) {
    notes.push_back(fmt::format("{} is in thousands, so {} was multiplied by {}",
                                in_quotes(column.title), field.name, unit.scale));
  }
}

bool surely_heads_initial_staff(const std::string& title) {
  const std::string text = squeezed(title);
  return text.starts_with("initial") || is_among(text, "startingstaff startingheadcount");
}

class SheetSource : public PlanSource {
 public:
  SheetSource(Grid grid, const Request& request, Notes& notes)
      : request_(request),
        layout_(find_layout(std::move(grid), request, notes)),
        numbers_(layout_, request, notes) {
    check_required_fields(layout_, request);
    for (const SheetTable& table : layout_) {
      const std::vector<const Column*> columns = value_columns(table, request);
      for (const Column* const column : columns) {
        check_unit(table, *column, notes);
      }
      for (const PlanRows& rows : table.plans) {
        plans_.push_back({&table, &rows, columns});
      }
    }
  }

  std::size_t size() const override { return plans_.size(); }

  std::size_t line(std::size_t index) const override {
    const auto& [table, rows, columns] = plans_[index];
    if (!is_batch()) {
      return 1;
    }
    return table->grid.is_transposed && !columns.empty() ? columns[0]->index + 1
                                                         : rows->periods[0]->number;
  }

  std::string place(std::size_t index) const override {
    return in_quotes(plans_[index].rows->name);
  }

  std::string name(std::size_t index) const override { return plans_[index].rows->name; }

  Draft draft(std::size_t index, Notes& notes) const override {
    const Plan& plan = plans_[index];
    Draft draft{.rows = plan.rows->periods.size(), .periods_per_year = plan.rows->periods_per_year};
    draft.hint = [&plan](const PlanField& missing) { return missing_hint(*plan.table, missing); };
    draft.given[find_field("name")] = {{plan.rows->name}};
    FieldValues& labels = draft.given[find_field("labels")];
    for (const std::string& label : plan.rows->labels) {
      labels.push_back({label});
    }
    for (Column const* const column : plan.columns) {
      const PlanField& field = *column->heading.field;
      FieldValues& values = draft.given[&field];
      if (is_initial_staff(&field) && column->heading.match != Match::exact) {
        values = present_staff(plan, first_row(plan, *column), *column, notes);
        continue;
      }
      values =
          field.count == FieldCount::one ? single_value(plan, *column) : each_value(plan, *column);
      // "Monthly turnover" over periods of unknown length is most likely about those periods.
      const int spans = column->heading.unit.spans_per_year;
      if (field.accrues && spans > 1 && draft.periods_per_year == 0 &&
          !request_.options.periods_per_year) {
        for (FieldValue& value : values) {
          value.spans_per_year = value.spans_per_year == spans ? 0 : value.spans_per_year;
        }
        notes.push_back(
            fmt::format("{} was taken to be for one period; --periods-per-year can say otherwise",
                        in_quotes(column->title)));
      }
    }
    const std::vector<const Column*> needs = columns_where(*plan.table, is_need);
    if (const auto& [row, title] = plan.rows->present; row != nullptr && !needs.empty()) {
      const Column column{needs[0]->index, title, read_heading(title)};
      draft.given[column.heading.field] = present_staff(plan, *row, column, notes);
    }
    return draft;
  }

 private:
  struct Plan {
    const SheetTable* table;
    const PlanRows* rows;
    std::vector<const Column*> columns;
  };

  FieldValue value_at(const Plan& plan, const GridRow& row, const Column& column) const {
    return at_place([&] { return plan.table->grid.place(row.number, column.index); },
                    [&] { return numbers_.read(column, row.at(column.index)); });
  }

  FieldValues each_value(const Plan& plan, const Column& column) const {
    FieldValues values;
    values.reserve(plan.rows->periods.size());
    for (const GridRow* const row : plan.rows->periods) {
      const bool is_nobody =
          column.heading.field->count == FieldCount::first_periods && is_blank(*row, column);
      values.push_back(is_nobody ? FieldValue{Number(0)} : value_at(plan, *row, column));
    }
    return values;
  }

  static bool is_blank(const GridRow& row, const Column& column) {
    const std::string& text = row.at(column.index).text;
    return text.empty() || text == "NA" || text == "NaN";
  }

  // A field of the whole plan stands in its first row, by time or else by the file.
  static const GridRow& first_row(const Plan& plan, const Column& column) {
    const std::vector<const GridRow*>& rows = plan.rows->periods;
    return is_blank(*rows[0], column) ? **std::min_element(rows.begin(), rows.end()) : *rows[0];
  }

  // Many sheets have the staff at the start of each period, of which only the first is a fact. A
  // heading such as "Opening" may also be about something else, and then the plan does without it.
  FieldValues present_staff(const Plan& plan, const GridRow& row, const Column& column,
                            Notes& notes) const {
    const std::string title = in_quotes(column.title);
    try {
      FieldValues values{value_at(plan, row, column)};
      notes.push_back(fmt::format(
          "took {} as initial_staff, for the first period; --initial-staff can say otherwise",
          title));
      return values;
    } catch (const Error& error) {
      if (column.heading.match != Match::usual || surely_heads_initial_staff(column.title)) {
        throw;
      }
      notes.push_back(
          fmt::format("{} was not used ({}); --initial-staff can give the staff, and --round-staff "
                      "can make it whole",
                      title, error.what()));
      return {};
    }
  }

  // The rows after the first leave such a field empty, or repeat it.
  FieldValues single_value(const Plan& plan, const Column& column) const {
    const std::vector<const GridRow*>& rows = plan.rows->periods;
    const GridRow* const first = &first_row(plan, column);
    const FieldValue value = value_at(plan, *first, column);
    const Grid& grid = plan.table->grid;
    for (const GridRow* const row : rows) {
      if (!is_blank(*row, column) && value_at(plan, *row, column) != value) {
        throw InputError(fmt::format("{}: {}", grid.place(row->number, column.index),
                                     column.heading.field->name),
                         in_quotes(row->at(column.index).text),
                         fmt::format("empty or as in {}, since a plan has only one",
                                     grid.row_name(first->number)));
      }
    }
    return {value};
  }

  const Request& request_;
  Layout layout_;
  SheetNumbers numbers_;
  std::vector<Plan> plans_;
};

}  // namespace

Source grid_source(Grid grid, const Request& request, Notes& notes) {
  return std::make_unique<SheetSource>(std::move(grid), request, notes);
}

}  // namespace headcount::detail

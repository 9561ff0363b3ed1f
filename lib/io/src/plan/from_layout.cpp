#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "plan/numbers.hpp"
#include "plan/source.hpp"
#include "text.hpp"

// The third step of reading a sheet: the layout and the cells become plans.

namespace headcount::detail {
namespace {

class SheetSource : public PlanSource {
 public:
  SheetSource(Grid grid, const Request& request, Notes& notes)
      : request_(request),
        layout_(find_layout(std::move(grid), request, notes)),
        numbers_(layout_, request, notes) {
    for (const SheetTable& table : layout_) {
      const std::vector<const Column*> columns = value_columns(table, request);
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

  Draft draft(std::size_t index, Notes& notes) const override {
    const Plan& plan = plans_[index];
    Draft draft{.rows = plan.rows->periods.size(), .periods_per_year = plan.rows->periods_per_year};
    draft.hint = [&plan](const PlanField& missing) {
      const std::string unused = unused_columns(*plan.table, &missing);
      return unused.empty() ? unused : "; " + unused;
    };
    draft.given[find_field("name")] = {{plan.rows->name}};
    FieldValues& labels = draft.given[find_field("labels")];
    for (const std::string& label : plan.rows->labels) {
      labels.push_back({label});
    }
    for (Column const* const column : plan.columns) {
      const PlanField& field = *column->heading.field;
      FieldValues& values = draft.given[&field];
      values =
          field.count == FieldCount::one ? single_value(plan, *column) : each_value(plan, *column);
      // "Monthly turnover" over periods of unknown length is most likely about those periods.
      const int spans = column->heading.unit.spans_per_year;
      if (spans > 1 && draft.periods_per_year == 0 && !request_.options.periods_per_year) {
        for (FieldValue& value : values) {
          value.spans_per_year = value.spans_per_year == spans ? 0 : value.spans_per_year;
        }
        notes.push_back(
            fmt::format("{} was taken to be for one period; --periods-per-year can say otherwise",
                        in_quotes(column->title)));
      }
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
      values.push_back(value_at(plan, *row, column));
    }
    return values;
  }

  // A field of the whole plan stands in its first row, by the file or by time. Other rows leave it
  // empty or repeat it.
  FieldValues single_value(const Plan& plan, const Column& column) const {
    const std::vector<const GridRow*>& rows = plan.rows->periods;
    const auto is_blank = [&](const GridRow* row) {
      const std::string& text = row->at(column.index).text;
      return text.empty() || text == "NA" || text == "NaN";
    };
    const GridRow* const first =
        is_blank(rows[0]) ? *std::min_element(rows.begin(), rows.end()) : rows[0];
    const FieldValue value = value_at(plan, *first, column);
    const Grid& grid = plan.table->grid;
    for (const GridRow* const row : rows) {
      if (!is_blank(row) && value_at(plan, *row, column) != value) {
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

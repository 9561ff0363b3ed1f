#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "calendar/dates.hpp"
#include "calendar/spacing.hpp"
#include "history/shapes.hpp"
#include "layout/columns.hpp"
#include "layout/names.hpp"
#include "plan/numbers.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// Only the labels and the names are fields of a plan too.
Request request_for_counts(const ReadOptions& options) {
  ReadOptions kept{.decimal_mark = options.decimal_mark, .round_staff = options.round_staff};
  for (const auto& [field, heading] : options.columns) {
    if (field == "team" || field == "labels") {
      kept.columns.emplace_back(field == "team" ? "name" : field, heading);
    }
  }
  Request request(std::move(kept));
  request.is_for_plans = false;
  return request;
}

PlanField count_field(std::string_view name) {
  return {.name = name,
          .member = &InstanceData::required_staff,
          .kind = FieldKind::staff,
          .count = FieldCount::each_period,
          .range = FieldRange::not_negative,
          .required = true};
}

class CountsReader {
 public:
  CountsReader(Grid grid, const HistoryHeader& header, const ReadOptions& options, Notes& notes)
      : options_(options), request_(request_for_counts(options)) {
    const std::size_t staff = header.only(Role::staff).column;
    const std::size_t leavers = header.only(Role::leavers).column;
    SheetTable& table = layout_.emplace_back(std::move(grid));
    table.header = header.place.index;
    std::map<std::size_t, Column> columns;
    for (std::size_t i = table.header; i < table.grid.rows.size(); ++i) {
      for (const Cell& cell : table.grid.rows[i].cells) {
        columns.try_emplace(cell.column, Column{cell.column, i == table.header ? cell.text : ""});
      }
    }
    table.columns.reserve(columns.size());
    for (auto& [index, found] : columns) {
      Column& column = table.columns.emplace_back(std::move(found));
      if (index == staff || index == leavers) {
        const PlanField& field = index == staff ? staff_field_ : leavers_field_;
        column.heading = {&field,
                          squeezed(column.title) == field.name ? Match::exact : Match::usual};
        (index == staff ? staff_ : leavers_) = &column;
      } else if (const Heading heading = heading_in(column.title, request_);
                 is_label(heading.field) || is_name(heading.field)) {
        column.heading = heading;
      }
    }
    find_periods(table, request_, notes);
    check_plans_are_whole(layout_, notes);
  }

  std::vector<History> read(Notes& notes) const {
    const SheetNumbers numbers(layout_, request_, notes);
    std::vector<History> histories;
    for (const PlanRows& rows : layout_.front().plans) {
      History& history = histories.emplace_back(History{.name = rows.name});
      for (const GridRow* const row : rows.periods) {
        history.periods.push_back(read_period(*row, numbers));
      }
      set_calendar(history, rows);
    }
    return histories;
  }

 private:
  const Grid& grid() const { return layout_.front().grid; }

  PastPeriod read_period(const GridRow& row, const SheetNumbers& numbers) const {
    const auto count = [&](const Column& column) {
      return at_place(
          [&] { return grid().place(row.number, column.index); },
          [&] {
            const FieldValue value = numbers.read(column, row.at(column.index));
            const std::string_view name = column.heading.field->name;
            const Level people = whole_number(std::get<Number>(value.content), name);
            if (people > max_level) {
              throw LimitError(fmt::format("{} is past the limit of {}", name, max_level));
            }
            return people;
          });
    };
    const PastPeriod period{count(*staff_), count(*leavers_)};
    if (period.leavers > period.staff) {
      throw InputError(grid().row_name(row.number) + ": leavers", std::to_string(period.leavers),
                       fmt::format("at most the staff at the start, which is {}", period.staff));
    }
    return period;
  }

  void set_calendar(History& history, const PlanRows& rows) const {
    if (const std::optional<std::size_t> change = change_of_length(rows.labels)) {
      throw InputError(fmt::format("{}: the periods change their length at {}, but must be alike",
                                   grid().row_name(rows.periods[*change]->number),
                                   in_quotes(rows.labels[*change])));
    }
    history.periods_per_year = options_.periods_per_year.value_or(rows.periods_per_year);
    if (rows.periods_per_year != 0 && rows.periods_per_year != history.periods_per_year) {
      throw InputError(
          fmt::format("--periods-per-year is {}, but the labels show {} periods in a year, and "
                      "counts cannot be moved to periods of another length",
                      history.periods_per_year, rows.periods_per_year));
    }
    history.places_in_year = places_in_year(rows.moments, history.periods_per_year);
  }

  const PlanField staff_field_ = count_field("staff");
  const PlanField leavers_field_ = count_field("leavers");
  const ReadOptions& options_;
  const Request request_;
  Layout layout_;
  const Column* staff_ = nullptr;
  const Column* leavers_ = nullptr;
};

}  // namespace

std::vector<History> read_counts(Grid grid, const HistoryHeader& header, const ReadOptions& options,
                                 Notes& notes) {
  return CountsReader(std::move(grid), header, options, notes).read(notes);
}

}  // namespace headcount::detail

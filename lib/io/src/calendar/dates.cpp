#include "calendar/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <utility>

#include "calendar/spacing.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

using Moments = std::vector<Moment>;

// One way to read a column, and what speaks for it.
struct Reading {
  Moments moments;
  std::size_t invalid = 0;
  Moments distinct{};                // In time order.
  std::vector<std::size_t> order{};  // The first row of each of those.

  explicit Reading(Moments read) : moments(std::move(read)) {
    std::map<TimeKey, std::size_t> first_rows;
    for (std::size_t i = 0; i < moments.size(); ++i) {
      if (!moments[i].is_valid()) {
        ++invalid;
        moments[i] = {};
      } else if (moments[i].year != 0 && moments[i].month != 0) {
        first_rows.emplace(time_key(moments[i]), i);
      }
    }
    for (const auto& [key, row] : first_rows) {
      distinct.push_back(moments[row]);
      order.push_back(row);
    }
  }

  bool is_in_order() const { return std::is_sorted(order.begin(), order.end()); }
};

template <class Change>
Moments changed(Moments moments, Change change) {
  std::for_each(moments.begin(), moments.end(), change);
  return moments;
}

// The 27 of Jan-27 is a year if that puts the months close together.
Moments settle_short_years(Moments as_days) {
  const auto needs_day = [](const Moment& m) { return m.day != 0 && !m.day_may_be_year; };
  if (std::any_of(as_days.begin(), as_days.end(), needs_day)) {
    return as_days;
  }
  Reading as_years(changed(as_days, [](Moment& moment) {
    if (moment.day_may_be_year) {
      moment.year = moment.day + (moment.day < 70 ? 2000 : 1900);
      moment.day = 0;
    }
  }));
  const Moment& first = as_years.distinct.front();
  const Moment& last = as_years.distinct.back();
  const long months = 12L * (last.year - first.year) + last.month - first.month;
  const bool close = first.year == last.year || months <= 4 * std::ssize(as_years.distinct);
  return close ? std::move(as_years.moments) : std::move(as_days);
}

Moments settle_day_and_month(const Moments& moments, const LabelColumn& column, Notes& notes) {
  Reading day_first(moments);
  Reading month_first(changed(moments, [](Moment& moment) {
    if (moment.may_swap) {
      std::swap(moment.day, moment.month);
    }
  }));
  const auto doubtful = std::find_if(moments.begin(), moments.end(), [](const Moment& m) {
    return m.may_swap && m.day != m.month;
  });
  const auto settled = [](Reading& reading) {
    return changed(std::move(reading.moments), [](Moment& moment) { moment.may_swap = false; });
  };
  if (day_first.invalid != month_first.invalid || doubtful == moments.end()) {
    return settled(day_first.invalid <= month_first.invalid ? day_first : month_first);
  }
  const std::string example =
      in_quotes(column.cells[static_cast<std::size_t>(doubtful - moments.begin())]);
  const auto merit = [&](const Reading& reading) {
    const Spacing spacing = spacing_of(reading.distinct);
    const bool as_headed = column.heading == Grain::month && spacing.periods_per_year == 12;
    const bool one_day = std::ranges::all_of(
        reading.distinct, [&](const Moment& m) { return m.day == reading.distinct[0].day; });
    return std::array{as_headed, spacing.is_even && (one_day || spacing.periods_per_year > 12),
                      reading.is_in_order()};
  };
  if (merit(day_first) != merit(month_first)) {
    const bool days = merit(day_first) > merit(month_first);
    notes.push_back(fmt::format("dates such as {} were read with the {} first, by their sequence",
                                example, days ? "day" : "month"));
    return settled(days ? day_first : month_first);
  }
  if (day_first.order != month_first.order) {
    throw InputError(fmt::format(
        "the order of the periods depends on whether {} has the day or the month first; write "
        "the dates as in 2027-01-31",
        example));
  }
  return std::move(day_first.moments);
}

Moments read_column(const LabelColumn& column, Notes& notes) {
  // A long plan's periods count up through what could be years.
  const bool counts = std::ranges::count(column.cells, "1899") != 0;
  Moments moments;
  moments.reserve(column.cells.size());
  for (const std::string_view cell : column.cells) {
    moments.push_back(parse_moment(cell, column.heading, counts));
    moments.back().loose_year = moments.back().loose_year || column.is_fiscal;
  }
  const auto any = [&](auto test) { return std::ranges::any_of(moments, test); };
  if (any([](const Moment& m) { return m.count && m.year == 0; })) {
    // Months 1 to 24 all count from the start of the plan.
    moments = changed(std::move(moments), [](Moment& m) {
      if (const int part = m.week + m.month + m.quarter; part != 0 && m.year + m.day == 0) {
        m = {.count = part};
      }
    });
  }
  if (any(&Moment::day_may_be_year)) {
    moments = settle_short_years(std::move(moments));
  }
  if (any(&Moment::may_swap)) {
    return settle_day_and_month(moments, column, notes);
  }
  return changed(std::move(moments), [](Moment& m) { m = m.is_valid() ? m : Moment{}; });
}

// A whole date needs no help from another column.
void merge(Moment& moment, const Moment& more, Grain heading) {
  const auto is_date = [](const Moment& m) { return m.year != 0 && m.day != 0; };
  if (is_date(moment) || is_date(more) || moment.grain() == Grain::none) {
    moment = is_date(moment) ? moment : more;
    return;
  }
  moment.loose_year = moment.loose_year || more.loose_year;
  if (heading == Grain::day && more.count && moment.month != 0 && more.count <= 31) {
    moment.day = static_cast<int>(more.count.value_or(0));
    moment.day = moment.is_valid() ? moment.day : 0;
    return;
  }
  for (int Moment::*part : {&Moment::year, &Moment::half, &Moment::quarter, &Moment::month,
                            &Moment::week, &Moment::day, &Moment::weekday}) {
    moment.*part = moment.*part != 0 ? moment.*part : more.*part;
  }
  moment.count = moment.count ? moment.count : more.count;
}

// The moments of labels that are already in order, or none when they are in doubt.
Moments sure_moments(const std::vector<std::string>& labels) {
  Notes unwanted;
  try {
    Moments moments = read_moments({{.cells = {labels.begin(), labels.end()}}}, unwanted);
    return std::ranges::any_of(moments, &Moment::may_swap) ? Moments() : moments;
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

std::vector<Moment> read_moments(const std::vector<LabelColumn>& columns, Notes& notes) {
  std::vector<const LabelColumn*> coarse_first;
  coarse_first.reserve(columns.size());
  for (const LabelColumn& column : columns) {
    coarse_first.push_back(&column);
  }
  std::stable_sort(
      coarse_first.begin(), coarse_first.end(),
      [](const auto* left, const auto* right) { return left->heading > right->heading; });
  Moments merged(columns.empty() ? 0 : columns.front().cells.size());
  for (const LabelColumn* const column : coarse_first) {
    Moments moments = read_column(*column, notes);
    for (std::size_t i = 0; i < moments.size(); ++i) {
      // A year that spans several rows is often written only in the first.
      if (i > 0 && columns.size() > 1 && column->cells[i].empty() &&
          moments[i - 1].grain() == Grain::year) {
        moments[i] = moments[i - 1];
      }
      merge(merged[i], moments[i], column->heading);
    }
  }
  // A running number beside the calendar adds nothing to it.
  return changed(std::move(merged), [](Moment& moment) {
    if (moment.month != 0 || moment.week != 0) {
      moment.count.reset();
    }
  });
}

int periods_per_year(const std::vector<std::string>& labels) {
  return spacing_of(sure_moments(labels)).periods_per_year;
}

std::optional<std::size_t> change_of_length(const std::vector<std::string>& labels) {
  const Moments moments = sure_moments(labels);
  for (std::size_t i = 1; i < moments.size(); ++i) {
    const Grain last = moments[i - 1].grain();
    if (std::min(last, moments[i].grain()) > Grain::count && last != moments[i].grain()) {
      return i;
    }
  }
  // Dates show it by their steps: two long ones running, beside short ones.
  const std::vector<std::size_t> gaps = spacing_of(moments).gaps;
  std::size_t leading = 0;
  while (leading < gaps.size() && gaps[leading] == leading + 1) {
    ++leading;
  }
  if (leading + 1 == moments.size()) {
    return std::nullopt;
  }
  const auto run = std::ranges::adjacent_find(
      gaps, [](std::size_t gap, std::size_t next) { return next == gap + 1; });
  return run == gaps.end() ? std::nullopt : std::optional(leading > 1 ? leading : *run - 1);
}

}  // namespace headcount::detail

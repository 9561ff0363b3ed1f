#include "calendar/spacing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace headcount::detail {
namespace {

using Steps = std::vector<long>;

template <class Distance>
Steps steps_of(const std::vector<Moment>& moments, Distance distance) {
  Steps steps;
  for (std::size_t i = 1; i < moments.size(); ++i) {
    steps.push_back(distance(moments[i - 1], moments[i]));
  }
  return steps;
}

// Without years, or in a year that starts late, a step back is a step into the next year.
long within_cycle(long step, long cycle) {
  return step <= 0 && step > -cycle ? step + cycle : step;
}

long months_between(const Moment& last, const Moment& next) {
  const long step = 12L * (next.year - last.year) + next.first_month() - last.first_month();
  return last.day != 0 && step == 0 ? 0 : within_cycle(step, 12);
}

long weeks_between(const Moment& last, const Moment& next) {
  const long step = 52L * (next.year - last.year) + next.week - last.week;
  return last.week == 53 ? within_cycle(step + 1, 52) : within_cycle(step, 52);
}

long days_between(const Moment& last, const Moment& next) {
  const long step = next.day_number() - last.day_number();
  return last.year == 0 && step < 0 ? step + 366 : step;
}

// A year has `units` of what `steps` count, and a period has `period` of them.
Spacing measured(const Steps& steps, long period, long units) {
  Spacing spacing{period > 0 && units % period == 0 ? static_cast<int>(units / period) : 0};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i] > period) {
      spacing.gaps.push_back(i + 1);
    }
  }
  spacing.is_even = std::all_of(steps.begin(), steps.end(), [&](long s) { return s == period; });
  return spacing;
}

// Labels such as Jan, Apr, Jul are those of quarters. Two alone may as well have a gap.
Spacing measured_in_grains(const Steps& steps, long grain, long units) {
  const bool alike =
      std::adjacent_find(steps.begin(), steps.end(), std::not_equal_to()) == steps.end();
  if (!alike || steps.empty() || steps[0] == grain) {
    return measured(steps, grain, units);
  }
  return steps.size() > 1 && units % steps[0] == 0 ? measured(steps, steps[0], units)
                                                   : measured(steps, grain, 0);
}

bool is_weekend_between(const Moment& last, const Moment& next) {
  constexpr long monday = 4;  // 1970 began on a Thursday.
  return days_between(last, next) <= 3 && next.day_number() % 7 == monday;
}

Spacing spacing_of_dates(const std::vector<Moment>& dates) {
  const Steps days = steps_of(dates, days_between);
  const Steps months = steps_of(dates, months_between);
  if (days.empty()) {
    return {};
  }
  const long least = *std::min_element(days.begin(), days.end());
  const long common = std::reduce(days.begin(), days.end(), 0L, std::gcd<long, long>);
  const bool one_day_of_month = std::all_of(dates.begin(), dates.end(),
                                            [&](const Moment& m) { return m.day == dates[0].day; });
  const long fewest_months = *std::min_element(months.begin(), months.end());
  if (least >= 26 && fewest_months > 0 && (one_day_of_month || common != 28 || days.size() == 1)) {
    const bool is_usual = fewest_months == 1 || fewest_months == 3 || fewest_months == 12;
    return is_usual ? measured(months, fewest_months, 12) : measured_in_grains(months, 1, 12);
  }
  if (least > 0 && common % 7 == 0) {
    return measured(days, least, 364);
  }
  // Working days leave out the weekends, and have no fixed number in a year.
  Spacing spacing = measured(days, std::max(least, 1L), 365);
  spacing.periods_per_year = least == 1 && spacing.is_even ? 365 : 0;
  std::erase_if(spacing.gaps, [&](std::size_t i) {
    return is_weekend_between(dates[i - 1], dates[i]) || (least > 1 && days[i - 1] < 2 * least);
  });
  return spacing;
}

}  // namespace

TimeKey time_key(const Moment& moment) {
  const bool last_years_week = moment.month == 1 && moment.week > 50;
  return {moment.year,
          moment.first_month(),
          moment.day != 0 || last_years_week ? 0 : moment.week,
          moment.day,
          moment.day != 0 ? 0 : moment.count.value_or(0),
          moment.second};
}

bool follows(const Moment& last, const Moment& next) {
  if (last.grain() != next.grain()) {
    return false;
  }
  switch (next.grain()) {
    case Grain::day:
      return next.day == 0 &&
             (next.weekday == last.weekday % 7 + 1 || (next.weekday == 1 && last.weekday >= 5));
    case Grain::week:
      return next.week == last.week + 1 || (next.week == 1 && last.week >= 52);
    case Grain::count:
      return next.count == last.count.value_or(0) + 1;
    default:
      return next.first_month() == last.last_month() % 12 + 1;
  }
}

Spacing spacing_of(const std::vector<Moment>& moments) {
  const auto is_alike = [&](const Moment& moment) {
    return moment.grain() == moments[0].grain() && (moment.year == 0) == (moments[0].year == 0) &&
           (moment.day == 0) == (moments[0].day == 0);
  };
  if (moments.empty() || !std::all_of(moments.begin(), moments.end(), is_alike)) {
    return {};
  }
  switch (const Moment& first = moments[0]; first.grain()) {
    case Grain::none:
    case Grain::count:
      return {};
    case Grain::day:
      return first.day == 0 ? Spacing{} : spacing_of_dates(moments);
    case Grain::week:
      return first.month != 0 && first.week <= 5
                 ? Spacing{52}  // Perhaps the weeks of each month.
                 : measured_in_grains(steps_of(moments, weeks_between), 1, 52);
    default:
      const long months =
          first.grain() == Grain::year ? 12 : first.last_month() - first.first_month() + 1;
      return measured_in_grains(steps_of(moments, months_between), months, 12);
  }
}

std::optional<int> place_in_year(const Moment& moment, int periods_per_year) {
  if (periods_per_year < 1 || periods_per_year > 366 || moment.may_swap) {
    return std::nullopt;
  }
  if (12 % periods_per_year == 0 && moment.first_month() != 0) {
    return (moment.first_month() - 1) * periods_per_year / 12;
  }
  if (moment.day != 0) {
    const long days = moment.day_number() - Moment{.year = moment.year, .month = 1}.day_number();
    const long year = 364 % periods_per_year == 0 ? 364
                      : periods_per_year >= 365   ? periods_per_year
                                                  : 365;
    return std::min(static_cast<int>(days * periods_per_year / year), periods_per_year - 1);
  }
  if (moment.week != 0 && moment.month == 0) {
    return (std::min(moment.week, 52) - 1) * periods_per_year / 52;
  }
  return std::nullopt;
}

std::vector<int> places_in_year(const std::vector<Moment>& moments, int periods_per_year) {
  std::vector<int> places;
  for (const Moment& moment : moments) {
    const std::optional<int> place = place_in_year(moment, periods_per_year);
    if (!place) {
      return {};
    }
    places.push_back(*place);
  }
  return places;
}

}  // namespace headcount::detail

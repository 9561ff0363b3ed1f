#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include <headcount/rational.hpp>

#include "advice/periods.hpp"
#include "calendar/dates.hpp"
#include "review/subject.hpp"

// The warnings about values that are likely to be in the wrong unit.

namespace headcount::detail {
namespace {

std::string rough_figure(double value) { return fmt::format("{:.10g}", value); }
std::string rough_figure(const Number& value) { return rough_figure(value.to_double()); }

// A yearly amount needs the length of a period.
const char* length_advice(const Subject& subject) {
  return subject.periods_per_year == 0 ? ", with --periods-per-year" : "";
}

bool is_all_or_none(const Period& period) { return period.turnover == 0 || period.turnover == 1; }

}  // namespace

Warning no_need(const Subject& subject) {
  if (std::ranges::any_of(subject.plan.periods(), &Period::required_staff)) {
    return std::nullopt;
  }
  return "required_staff is 0 in every period, so nobody is hired; if formulas were never "
         "calculated, recalculate the sheet and save it, and if the needs stand elsewhere, give "
         "--column required_staff=HEADING or --required-staff";
}

Warning salary_above_penalty(const Subject& subject) {
  // Under a service level, staff are hired whatever the penalty.
  const auto is_dear = [](const Period& period) {
    return period.salary >= period.penalty && period.service_level.value_or(0) == 0;
  };
  // Without the answer, it is sure that nobody is hired only when no period rewards a hire.
  const Policy* const policy = subject.answer.optimal_policy;
  const bool always_dear = std::ranges::all_of(subject.plan.periods(), is_dear);
  const auto gets_nobody = [&](std::size_t i) {
    const std::optional<std::size_t> deciding = deciding_period(subject.plan, i);
    return deciding &&
           decision_in(*policy, subject.plan, *deciding + 1, subject.plan.initial_regime()).s == 0;
  };
  // A penalty that is left out is 0, and no sign of a wrong unit.
  const bool has_service_level = std::ranges::count(extensions(subject.plan), "service_level") > 0;
  const auto index = subject.first_period([&](const Period& period, std::size_t i) {
    return period.required_staff > 0 && is_dear(period) &&
           !(has_service_level && period.penalty == 0) &&
           (policy != nullptr ? gets_nobody(i) : always_dear);
  });
  if (!index) {
    return std::nullopt;
  }
  const Period& period = subject.plan.periods()[*index];
  const std::string advice =
      subject.periods_per_year == 1
          ? "if the penalty is for a month, give --penalty " + rough_figure(period.penalty) +
                "/month"
          : fmt::format(
                "if the salary is for a year, head it \"Annual salary\" or give --salary "
                "{}/year{}",
                rough_figure(period.salary), length_advice(subject));
  return fmt::format(
      "salary is {} in {}, at or above the penalty of {}, so nobody is hired{}; {}; the penalty is "
      "the whole cost of being one person short for a period",
      rough_figure(period.salary), subject.period_name(*index), rough_figure(period.penalty),
      always_dear ? "" : " then", advice);
}

// A month has about 160 working hours and a week about 40, and a penalty is above the salary. So
// pay by the hour is under 1/25 of it. A vast penalty alone may be meant, hence the second test.
Warning tiny_salary(const Subject& subject) {
  const auto index = subject.first_period([](const Period& period, std::size_t) {
    const Rational salary = to_rational(period.salary);
    return salary > 0 && 25 * salary < to_rational(period.penalty) &&
           5 * salary < to_rational(period.hire_cost);
  });
  if (!index) {
    return std::nullopt;
  }
  const Period& period = subject.plan.periods()[*index];
  return fmt::format(
      "salary is {} in {}, which is tiny beside the penalty of {} and the hire cost of {}; if it "
      "is by the hour or in thousands, give one person's pay for a whole period with --salary",
      rough_figure(period.salary), subject.period_name(*index), rough_figure(period.penalty),
      rough_figure(period.hire_cost));
}

// A count above 1 is refused as a rate, so what is left is a column of 0 and 1.
Warning turnover_as_count(const Subject& subject) {
  const auto index =
      subject.first_period([](const Period& period, std::size_t) { return period.turnover == 1; });
  if (!index || !std::ranges::all_of(subject.plan.periods(), is_all_or_none)) {
    return std::nullopt;
  }
  return fmt::format(
      "turnover is 1 in {}, so everyone leaves; if it counts leavers or means 1%, give the share "
      "of the staff who leave, as in --turnover 1%",
      subject.period_name(*index));
}

// The trades that lose most lose about 150% a year. The median lets a season end with an exodus.
Warning vast_turnover(const Subject& subject) {
  constexpr double most_in_a_year = 1.75;
  const std::vector<Period>& periods = subject.plan.periods();
  std::vector<double> rates(periods.size());
  std::ranges::transform(periods, rates.begin(),
                         [](const Period& period) { return period.turnover.to_double(); });
  std::ranges::sort(rates);
  const double median = rates[(rates.size() - 1) / 2];
  if (median * subject.periods_per_year <= most_in_a_year ||
      std::ranges::all_of(periods, is_all_or_none)) {
    return std::nullopt;
  }
  return fmt::format(
      "turnover is {0:.4g}% in a typical period, or {1:.0f}% a year, which is far beyond any "
      "employer's; if it is a yearly rate, head it \"Annual turnover\" or give --turnover "
      "{0:.4g}%/year",
      100 * median, 100 * median * subject.periods_per_year);
}

Warning uneven_periods(const Subject& subject) {
  const std::optional<std::size_t> index = change_of_length(subject.plan.data().labels);
  if (!index) {
    return std::nullopt;
  }
  return fmt::format(
      "the periods differ in length, as {} and {} do, but each is one step of the plan; use "
      "periods of one length, or give each its own value with lists for --turnover, --salary and "
      "--penalty",
      subject.period_name(*index - 1), subject.period_name(*index));
}

Warning share_as_percentage(const Subject& subject) {
  if (const auto index = subject.first_period(
          [](const Period& period, std::size_t) { return period.forecast_error >= 1; })) {
    return fmt::format(
        "forecast_error is {0} in {1}, so the error is at least the whole need; if it means {0}%, "
        "give --forecast-error {0}%",
        rough_figure(subject.plan.periods()[*index].forecast_error), subject.period_name(*index));
  }
  for (const CoverTier& tier : subject.plan.data().cover) {
    if (tier.share > 2) {
      return fmt::format(
          "a share in cover is {0}, or {0} times the need; if it means {0}%, write the sign, as in "
          "--cover {0}%:{1}",
          rough_figure(tier.share), rough_figure(tier.factor));
    }
  }
  return std::nullopt;
}

}  // namespace headcount::detail

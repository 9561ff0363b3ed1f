#include <headcount/forecast.hpp>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>

#include "dp/double_method.hpp"
#include "outlook/distribution.hpp"

namespace headcount {
namespace {

using detail::Distribution;
using detail::real;

void count_hires(const Distribution& staff, const PeriodPolicy& decision, const Period& period,
                 PeriodForecast& outlook) {
  const double acceptance = period.acceptance.to_double();
  staff.for_each([&](Level x, double probability) {
    const Level offers = decision.offers(x, period.hire_limit);
    const double hires = acceptance * real(offers);
    outlook.hiring_probability += offers > 0 ? probability : 0;
    outlook.expected_hires += probability * hires;
    outlook.expected_staff_after_hiring += probability * (real(x) + hires);
  });
  outlook.hiring_probability = std::min(outlook.hiring_probability, 1.0);
}

void count_shortage(const Distribution& staff, Level need, PeriodForecast& outlook) {
  staff.for_each([&](Level x, double probability) {
    outlook.expected_staff += probability * real(x);
    outlook.shortage_probability += x < need ? probability : 0;
    outlook.expected_shortage += probability * real(std::max<Level>(need - x, 0));
  });
  outlook.shortage_probability = std::min(outlook.shortage_probability, 1.0);
}

}  // namespace

std::vector<PeriodForecast> forecast(const Instance& instance, const Policy& policy,
                                     const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  detail::DoubleMethod{instance, control}.prepare(detail::policy_steps(instance, policy));
  detail::Fates fates(instance);
  const detail::Reporter report(control, "forecast");
  std::vector<PeriodForecast> outlooks(instance.horizon());
  Distribution staff;
  staff.add(instance.initial_staff(), 1);
  detail::Wide weight = 1;
  for (std::size_t i = 0; i < outlooks.size(); ++i) {
    const detail::Reporter part = report.part(i, outlooks.size());
    part(0);
    if (i + 1 == instance.repeat_from()) {
      staff = detail::long_run_staff(instance, policy, control);
    }
    const Period& period = instance.periods()[i];
    PeriodForecast& outlook = outlooks[i];
    count_hires(staff, policy[i], period, outlook);
    staff = staff.after_hiring(policy[i], period, part).after_turnover(fates.of(i + 1), part);
    count_shortage(staff, period.required_staff, outlook);

    const auto cost = [weight](const Number& price, double quantity) {
      return static_cast<double>(weight * detail::to_wide(price) * quantity);
    };
    outlook.hiring_cost = cost(period.fixed_cost, outlook.hiring_probability) +
                          cost(period.hire_cost, outlook.expected_hires);
    outlook.salary_cost = cost(period.salary, outlook.expected_staff);
    outlook.shortage_cost = cost(period.penalty, outlook.expected_shortage);
    weight *= detail::to_wide(instance.discount());
  }
  report(1);
  return outlooks;
}

}  // namespace headcount

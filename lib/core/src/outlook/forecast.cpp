#include <headcount/forecast.hpp>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>

#include "numbers/number_value.hpp"
#include "outlook/long_run.hpp"
#include "solve/double_method.hpp"

namespace headcount {
namespace {

using detail::Distribution;
using detail::exact;
using detail::real;

void count_hires(const Distribution& staff, const PeriodPolicy& decision,
                 const detail::Choices& choices, PeriodForecast& outlook) {
  const double acceptance = choices.acceptance.value_or(1).to_double();
  staff.for_each([&](Level x, double probability) {
    const Level offers = decision.offers(x, choices.limit);
    const double hires = acceptance * real(offers);
    outlook.hiring_probability += offers > 0 ? probability : 0;
    outlook.expected_hires += probability * hires;
    outlook.expected_staff_after_hiring += probability * (real(x) + hires);
  });
  outlook.hiring_probability = std::min(outlook.hiring_probability, 1.0);
}

/// The mean of a shortage and that of its rate, if there were `extra` × need more staff.
std::pair<double, double> mean_of(const detail::Shortage& shortage, const Distribution& staff,
                                  const Number& extra = 0) {
  std::pair<double, double> means;
  Level from = 0;
  for (const auto& [end, root, rate] : shortage.pieces) {
    const Level past =
        detail::ceiling(std::max<Rational>(exact(end) - exact(extra), 0), shortage.need);
    const double zero = (root.to_double() - extra.to_double()) * real(shortage.need);
    staff.for_each({from, past - 1}, [&, each = rate.to_double()](Level x, double probability) {
      means.first += probability * each * std::max(zero - real(x), 0.0);
      means.second += probability * each;
    });
    from = past;
  }
  return means;
}

}  // namespace

std::vector<PeriodForecast> forecast(const Instance& instance, const Policy& policy,
                                     const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  const detail::Model model = detail::translate(instance);
  detail::DoubleMethod{model, control}.prepare(policy_steps(model, policy));
  const detail::Reporter report(control, "forecast");
  std::vector<PeriodForecast> outlooks(instance.horizon());
  Distribution staff(model.initial_staff);
  detail::Wide weight = 1;
  for (std::size_t i = 0; i < outlooks.size(); ++i) {
    const detail::Reporter part = report.part(i, outlooks.size());
    part(0);
    if (i + 1 == model.repeat_from) {
      staff = detail::long_run_staff(model, policy, control);
    }
    const detail::Stage& stage = model.stage(i + 1);
    PeriodForecast& outlook = outlooks[i];
    count_hires(staff, policy[i], stage.choices, outlook);
    staff = staff.after(stage, policy[i], part);
    staff.for_each([&](Level x, double chance) { outlook.expected_staff += chance * real(x); });
    const auto [shortage, risk] = mean_of(stage.own.shortage, staff);
    outlook.expected_shortage = shortage;
    outlook.shortage_probability = std::min(risk, 1.0);
    double uncovered = shortage;
    for (const detail::OwnCost::Tier& tier : stage.own.cover) {
      const double left = mean_of(stage.own.shortage, staff, tier.reach).first;
      outlook.expected_cover.push_back(std::max(std::exchange(uncovered, left) - left, 0.0));
    }

    const auto cost = [weight](const Number& price, double quantity) {
      return static_cast<double>(weight * detail::to_wide(price) * quantity);
    };
    outlook.hiring_cost = cost(stage.choices.fixed_cost, outlook.hiring_probability) +
                          cost(stage.choices.hire_cost, outlook.expected_hires);
    outlook.salary_cost = cost(stage.own.salary, outlook.expected_staff);
    outlook.shortage_cost = cost(stage.own.penalty, mean_of(stage.own.charged, staff).first);
    weight *= detail::to_wide(model.discount);
  }
  report(1);
  return outlooks;
}

}  // namespace headcount

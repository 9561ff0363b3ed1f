#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include <headcount/advice.hpp>
#include <headcount/double.hpp>
#include <headcount/error.hpp>

#include "advice/periods.hpp"
#include "review/subject.hpp"

// The warnings about shortages that a policy leaves.

namespace headcount::detail {
namespace {

// Equality is enough, and the forecast is rounded. The margin is far above its rounding errors, and
// far below a difference that could matter.
bool misses(const Period& period, const PeriodForecast& outlook) {
  const double allowed = 1 - period.service_level.value_or(0).to_double();
  return outlook.shortage_probability > allowed * (1 + 1e-9) + 1e-13;
}

// The worst miss among the periods from `first` to before `end`, and how many others there are.
Warning worst_miss(const Instance& plan, const std::vector<PeriodForecast>& outlook,
                   std::size_t first, std::size_t end) {
  std::vector<std::size_t> missed;
  for (std::size_t i = first; i < std::min(end, plan.horizon()); ++i) {
    if (misses(plan.periods()[i], outlook[i])) {
      missed.push_back(i);
    }
  }
  if (missed.empty()) {
    return std::nullopt;
  }
  const std::size_t worst = *std::ranges::max_element(
      missed, {}, [&](std::size_t i) { return outlook[i].shortage_probability; });
  return fmt::format("the chance of a shortage is {} in {}, where service_level allows {:.6g}%{}",
                     show_chance(outlook[worst].shortage_probability), quoted_period(plan, worst),
                     100 * (1 - plan.periods()[worst].service_level.value_or(0).to_double()),
                     missed.size() == 1
                         ? ""
                         : fmt::format(", and is too high in {} other period{}", missed.size() - 1,
                                       missed.size() == 2 ? "" : "s"));
}

Warning misses_in_words(const Subject& subject, const Policy& policy) {
  const Instance& plan = subject.plan;
  const ComingPeriods coming = coming_periods(plan, policy, subject.answer.control);
  const std::size_t delay = plan.lead_time();
  std::vector<std::string> parts;
  if (const Warning early = worst_miss(coming.plan, coming.forecast, 0, delay)) {
    parts.push_back(*early + "; no new hire can start that soon, so arrange cover" +
                    (plan.committed_staff() > plan.initial_staff()
                         ? ""
                         : ", or give any who are already hired with --incoming-staff"));
  }
  Warning later = worst_miss(coming.plan, coming.forecast, delay, max_periods);
  if (const std::optional<std::size_t> cycle = plan.repeat_from(); cycle && !later) {
    later =
        worst_miss(plan, forecast(plan, policy, subject.answer.control), *cycle - 1, max_periods);
    later = later ? "in the long run, " + *later : later;
  }
  if (later) {
    parts.push_back(
        *later +
        (subject.answer.optimal_policy == nullptr
             ? "; the policy keeps too few staff, so its cost cannot be compared with the optimum"
             : "; too few offers are allowed, so raise --hire-limit or lower --service-level"));
  }
  return parts.empty() ? Warning() : fmt::to_string(fmt::join(parts, ". Also, "));
}

// The period that the policy aims farthest below, among those after which the need falls well.
std::optional<std::size_t> neglected_peak(const Instance& plan, const Policy& policy,
                                          double least_gap) {
  const std::vector<Period>& periods = plan.periods();
  const std::size_t cycle = plan.repeat_from().value_or(plan.horizon() + 1) - 1;
  Level trough = max_level;
  for (std::size_t i = cycle; i < periods.size(); ++i) {
    trough = std::min(trough, periods[i].required_staff);
  }
  std::optional<std::size_t> peak;
  double widest = least_gap;
  for (std::size_t i = periods.size(); i-- > 0;
       trough = std::min(trough, periods[i].required_staff)) {
    const std::optional<std::size_t> deciding = deciding_period(plan, i);
    const auto need = static_cast<double>(periods[i].required_staff);
    if (!deciding || static_cast<double>(trough) > 0.8 * need ||
        periods[i].penalty <= periods[i].salary) {
      continue;
    }
    const PeriodPolicy& decision = decision_in(policy, plan, *deciding + 1, plan.initial_regime());
    const double gap =
        need -
        static_cast<double>(decision.is_s_S() ? decision.S : decision.rules.back().hire_up_to);
    if (gap >= std::max(widest, 0.1 * need)) {
      widest = gap;
      peak = i;
    }
  }
  return peak;
}

// The cause is put to the test: the plan is solved again with dismissals free wherever it has none.
Warning peak_in_words(const Subject& subject, const Policy& policy, std::size_t peak) {
  const Instance& plan = subject.plan;
  const Control& control = subject.answer.control;
  const PeriodForecast now = forecast(plan, policy, control)[peak];
  const Level need = plan.periods()[peak].required_staff;
  if (now.expected_shortage < 0.1 * static_cast<double>(need)) {
    return std::nullopt;
  }
  InstanceData data = plan.data();
  data.dismissal_cost.values.clear();
  for (const Period& period : plan.periods()) {
    data.dismissal_cost.values.emplace_back(period.dismissal_cost.value_or(0));
  }
  const Instance free(std::move(data));
  const Solution<double> best = solve(free, Double{}, control);
  const PeriodForecast then = forecast(free, best.policy, control)[peak];
  const double saving = 1 - best.expected_cost / policy_cost(plan, policy, Double{}, control).value;
  if (then.expected_shortage > now.expected_shortage / 2 || !(saving >= 0.001)) {
    return std::nullopt;
  }
  return fmt::format(
      "the plan gives up on the peak in {}, with about {:.0f} staff for a need of {}, because "
      "nobody can be let go after it; if that cost nothing it would have {:.0f} and save {:.1f}%, "
      "so if contracts can end, give --dismissal-cost",
      subject.period_name(peak), now.expected_staff, need, then.expected_staff, 100 * saving);
}

}  // namespace

Warning missed_service_level(const Subject& subject) {
  const Answer& answer = subject.answer;
  const Policy* const policy =
      answer.optimal_policy != nullptr ? answer.optimal_policy : answer.given_policy;
  if (policy == nullptr || std::ranges::count(extensions(subject.plan), "service_level") == 0) {
    return std::nullopt;
  }
  try {
    return misses_in_words(subject, *policy);
  } catch (const LimitError& error) {
    return fmt::format("no forecast could show whether service_level is met: {}", error.what());
  }
}

Warning abandoned_peak(const Subject& subject) {
  const Policy* const policy = subject.answer.optimal_policy;
  // Researchers' plans have no calendar, and leave small peaks short on purpose.
  const double least_gap = subject.has_calendar() ? 10 : 100;
  const std::optional<std::size_t> peak =
      policy != nullptr ? neglected_peak(subject.plan, *policy, least_gap) : std::nullopt;
  try {
    return peak ? peak_in_words(subject, *policy, *peak) : std::nullopt;
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    return std::nullopt;  // The other plan has no answer in double, so the cause is not known.
  }
}

}  // namespace headcount::detail

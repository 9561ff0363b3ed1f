#include "model/check_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

#include "model/own_costs.hpp"

namespace headcount::detail {
namespace {

void check_horizon(std::size_t horizon) {
  if (horizon == 0) {
    throw InputError("required_staff", "empty", "a list with one need for each period");
  }
  if (horizon > max_periods) {
    throw LimitError(
        fmt::format("required_staff has {} periods, but the limit is {}; use longer periods",
                    horizon, max_periods));
  }
}

std::string list_of(std::size_t size) { return fmt::format("a list of {}", size); }

template <class Values, class Check>
void check_each(std::string_view name, const Values& given, std::size_t horizon, Check check) {
  const std::size_t size = given.values.size();
  if constexpr (requires { given.not_finite; }) {
    if (size == 0 && given.not_finite) {
      const auto [period, value] = *given.not_finite;
      throw InputError(Field{name, period}.text(), fmt::format("{}", value), "finite");
    }
  }
  if (size != 1 && size != horizon) {
    throw InputError(name, size == 0 ? "missing" : list_of(size),
                     fmt::format("one value, or one for each of the {} periods", horizon));
  }
  for (std::size_t i = 0; i < size; ++i) {
    check({name, size == 1 ? 0 : i + 1}, given.values[i]);
  }
}

void check_limit(Field field, std::optional<Level> limit) { check_level(field, limit.value_or(0)); }

void check_count(std::string_view name, std::size_t count, std::size_t limit) {
  if (count > limit) {
    throw LimitError(fmt::format("{} has {} entries, but the limit is {}", name, count, limit));
  }
}

/// Factors with their probabilities.
template <class Outcome>
void check_lottery(std::string_view name, const std::vector<Outcome>& outcomes, std::size_t limit) {
  check_count(name, outcomes.size(), limit);
  Rational total = outcomes.empty() ? 1 : 0;
  for (const auto& [factor, probability] : outcomes) {
    check_cost({fmt::format("a factor in {}", name)}, factor);
    check_probability({fmt::format("a probability in {}", name)}, probability);
    total += exact(probability);
  }
  if (total != 1) {
    throw InputError(fmt::format("the sum of the probabilities in {}", name),
                     to_number(total).to_string(), "exactly 1");
  }
}

void check_needs(const InstanceData& data, std::size_t horizon) {
  check_each("forecast_error", data.forecast_error, horizon, check_cost);
  check_lottery("need_scenarios", data.need_scenarios, max_need_scenarios);
  const bool has_error = std::ranges::any_of(data.forecast_error.values, is_positive);
  if (has_error && !data.need_scenarios.empty()) {
    throw InputError("forecast_error is short for a list of need_scenarios, so give only one");
  }
  if (!has_error && data.need_scenarios.empty() && data.regimes.empty()) {
    return;
  }
  const auto highest = [](const auto& list, auto factor) -> Rational {
    return list.empty() ? 1 : exact((*std::ranges::max_element(list, {}, factor)).*factor);
  };
  const Rational of_scenarios = highest(data.need_scenarios, &NeedScenario::factor);
  const Rational of_regimes = std::max<Rational>(highest(data.regimes, &Regime::need_factor), 1);
  for (std::size_t i = 0; i < horizon; ++i) {
    const Rational factor =
        of_regimes * (has_error ? highest_need_factor(in_period(data.forecast_error, i))
                                : std::max<Rational>(of_scenarios, 1));
    if (factor * std::max<Level>(data.required_staff[i], 1) > max_level) {
      throw LimitError(
          fmt::format("the highest need in period {} is past the limit of {} staff; count staff in "
                      "larger units",
                      i + 1, max_level));
    }
  }
}

void check_cover(const InstanceData& data, std::size_t horizon) {
  check_count("cover", data.cover.size(), max_cover_tiers);
  Number dearest = 0;
  for (const auto& [share, factor] : data.cover) {
    check_cost({"a share in cover"}, share);
    check_cost({"a factor in cover"}, factor);
    if (factor < dearest) {
      throw InputError("a factor in cover", factor.to_string(),
                       fmt::format("at least the one before it, which is {}", dearest.to_string()));
    }
    dearest = factor;
  }
  for (std::size_t i = 0; i < horizon && is_positive(dearest); ++i) {
    const Rational price = exact(dearest) * exact(in_period(data.salary, i));
    if (const Number penalty = in_period(data.penalty, i); exact(penalty) < price) {
      throw InputError(Field{"penalty", i + 1}.text(), penalty.to_string(),
                       fmt::format("at least the price of the dearest cover, which is {}",
                                   to_number(price).to_string()));
    }
  }
}

void check_lead_time(const InstanceData& data) {
  if (data.lead_time > max_periods) {
    throw LimitError(
        fmt::format("lead_time is {}, but the limit is {} periods", data.lead_time, max_periods));
  }
  if (data.lead_time > 0 && std::ranges::any_of(data.workload_turnover.values, is_positive)) {
    throw InputError(
        "lead_time cannot be combined with workload_turnover: the strain depends on who is at "
        "work, which the committed staff do not tell");
  }
  Level committed = data.initial_staff;
  for (std::size_t k = 1; k <= data.incoming_staff.size(); ++k) {
    const Level starters = data.incoming_staff[k - 1];
    check_level({"incoming_staff", k}, starters);
    if (starters > 0 && k > data.lead_time) {
      throw InputError(Field{"incoming_staff", k}.text(), std::to_string(starters),
                       fmt::format("0, since that is past the lead_time of {}", data.lead_time));
    }
    check_level({"initial_staff plus incoming_staff"}, committed += starters);
  }
}

void check_service_level(Field field, const std::optional<Number>& level) {
  check_probability(field, level.value_or(0));
  if (level == Number(1)) {
    throw InputError(field.text(), "1", "below 1");
  }
}

void check_regime(const Regime& regime, std::size_t count) {
  const auto of_regime = [&](std::string_view what) {
    return fmt::format("{} of the regime \"{}\"", what, regime.name);
  };
  check_cost({of_regime("need_factor")}, regime.need_factor);
  check_cost({of_regime("turnover_factor")}, regime.turnover_factor);
  if (regime.next.size() != count) {
    throw InputError(of_regime("next"), list_of(regime.next.size()),
                     fmt::format("one chance for each of the {} regimes", count));
  }
  Rational total = 0;
  for (const Number& chance : regime.next) {
    check_probability({of_regime("a chance in next")}, chance);
    total += exact(chance);
  }
  if (total != 1) {
    throw InputError(of_regime("the sum of next"), to_number(total).to_string(), "exactly 1");
  }
}

void check_regimes(const InstanceData& data) {
  check_count("regimes", data.regimes.size(), max_regimes);
  std::vector<std::string_view> names;
  for (const Regime& regime : data.regimes) {
    if (regime.name.empty() || std::ranges::count(names, regime.name) > 0) {
      throw InputError(fmt::format("the name of regime {}", names.size() + 1),
                       fmt::format("\"{}\"", regime.name), "a text that no other regime has");
    }
    names.push_back(regime.name);
    check_regime(regime, data.regimes.size());
  }
  if (!data.initial_regime.empty() && std::ranges::count(names, data.initial_regime) == 0) {
    throw InputError("initial_regime", fmt::format("\"{}\"", data.initial_regime),
                     names.empty() ? "left out, since there are no regimes"
                                   : fmt::format("one of {}", fmt::join(names, ", ")));
  }
}

void check_extensions(const InstanceData& data, std::size_t horizon) {
  if (!data.hire_limit.values.empty()) {
    check_each("hire_limit", data.hire_limit, horizon, check_limit);
  }
  check_each("acceptance", data.acceptance, horizon, check_positive_probability);
  check_each("workload_turnover", data.workload_turnover, horizon, check_cost);
  check_lottery("turnover_shocks", data.turnover_shocks, max_shocks);
  check_regimes(data);
  check_needs(data, horizon);
  check_cover(data, horizon);
  check_lead_time(data);
  if (!data.service_level.values.empty()) {
    check_each("service_level", data.service_level, horizon, check_service_level);
  }
  if (!data.dismissal_cost.values.empty()) {
    check_each("dismissal_cost", data.dismissal_cost, horizon,
               [](Field field, const std::optional<Number>& cost) {
                 check_cost(field, cost.value_or(0));
               });
  }
  if (data.repeat_from && (*data.repeat_from < 1 || *data.repeat_from > horizon)) {
    throw InputError("repeat_from", std::to_string(*data.repeat_from),
                     fmt::format("a period from 1 to {}", horizon));
  }
}

}  // namespace

void check_data(const InstanceData& data) {
  const std::size_t horizon = data.required_staff.size();
  check_horizon(horizon);
  for (std::size_t i = 0; i < horizon; ++i) {
    check_level({"required_staff", i + 1}, data.required_staff[i]);
  }
  check_each("turnover", data.turnover, horizon, check_probability);
  check_each("fixed_cost", data.fixed_cost, horizon, check_cost);
  check_each("hire_cost", data.hire_cost, horizon, check_cost);
  check_each("salary", data.salary, horizon, check_cost);
  check_each("penalty", data.penalty, horizon, check_cost);
  check_level({"initial_staff"}, data.initial_staff);
  check_positive_probability({"discount"}, data.discount);
  if (!data.labels.empty() && data.labels.size() != horizon) {
    throw InputError("labels", list_of(data.labels.size()),
                     fmt::format("empty, or one for each of the {} periods", horizon));
  }
  check_extensions(data, horizon);
}

}  // namespace headcount::detail

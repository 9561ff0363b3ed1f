#include <headcount/instance.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/model.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

#include "model/own_costs.hpp"
#include "numbers/number_value.hpp"

namespace headcount {
namespace {

using detail::exact;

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
      throw InputError(detail::Field{name, period}.text(), fmt::format("{}", value), "finite");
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

void check_limit(detail::Field field, std::optional<Level> limit) {
  detail::check_level(field, limit.value_or(0));
}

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
    detail::check_cost({fmt::format("a factor in {}", name)}, factor);
    detail::check_probability({fmt::format("a probability in {}", name)}, probability);
    total += exact(probability);
  }
  if (total != 1) {
    throw InputError(fmt::format("the sum of the probabilities in {}", name),
                     to_number(total).to_string(), "exactly 1");
  }
}

template <class Values>
auto in_period(const Values& given, std::size_t i) {
  return given.values[given.values.size() == 1 ? 0 : i];
}

bool is_positive(const Number& value) { return exact(value).sign() > 0; }

void check_needs(const InstanceData& data, std::size_t horizon) {
  check_each("forecast_error", data.forecast_error, horizon, detail::check_cost);
  check_lottery("need_scenarios", data.need_scenarios, max_need_scenarios);
  const bool has_error = std::ranges::any_of(data.forecast_error.values, is_positive);
  if (has_error && !data.need_scenarios.empty()) {
    throw InputError("forecast_error is short for a list of need_scenarios, so give only one");
  }
  if (!has_error && data.need_scenarios.empty()) {
    return;
  }
  Rational highest = 0;
  for (const auto& [factor, probability] : data.need_scenarios) {
    highest = std::max(highest, exact(factor));
  }
  for (std::size_t i = 0; i < horizon; ++i) {
    const Rational factor =
        has_error ? detail::highest_need_factor(in_period(data.forecast_error, i)) : highest;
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
    detail::check_cost({"a share in cover"}, share);
    detail::check_cost({"a factor in cover"}, factor);
    if (factor < dearest) {
      throw InputError("a factor in cover", factor.to_string(),
                       fmt::format("at least the one before it, which is {}", dearest.to_string()));
    }
    dearest = factor;
  }
  for (std::size_t i = 0; i < horizon && is_positive(dearest); ++i) {
    const Rational price = exact(dearest) * exact(in_period(data.salary, i));
    if (const Number penalty = in_period(data.penalty, i); exact(penalty) < price) {
      throw InputError(detail::Field{"penalty", i + 1}.text(), penalty.to_string(),
                       fmt::format("at least the price of the dearest cover, which is {}",
                                   to_number(price).to_string()));
    }
  }
}

void check_extensions(const InstanceData& data, std::size_t horizon) {
  if (!data.hire_limit.values.empty()) {
    check_each("hire_limit", data.hire_limit, horizon, check_limit);
  }
  check_each("acceptance", data.acceptance, horizon, detail::check_positive_probability);
  check_each("workload_turnover", data.workload_turnover, horizon, detail::check_cost);
  check_lottery("turnover_shocks", data.turnover_shocks, max_shocks);
  check_needs(data, horizon);
  check_cover(data, horizon);
  if (data.repeat_from && (*data.repeat_from < 1 || *data.repeat_from > horizon)) {
    throw InputError("repeat_from", std::to_string(*data.repeat_from),
                     fmt::format("a period from 1 to {}", horizon));
  }
}

void check(const InstanceData& data) {
  const std::size_t horizon = data.required_staff.size();
  check_horizon(horizon);
  for (std::size_t i = 0; i < horizon; ++i) {
    detail::check_level({"required_staff", i + 1}, data.required_staff[i]);
  }
  check_each("turnover", data.turnover, horizon, detail::check_probability);
  check_each("fixed_cost", data.fixed_cost, horizon, detail::check_cost);
  check_each("hire_cost", data.hire_cost, horizon, detail::check_cost);
  check_each("salary", data.salary, horizon, detail::check_cost);
  check_each("penalty", data.penalty, horizon, detail::check_cost);
  detail::check_level({"initial_staff"}, data.initial_staff);
  detail::check_positive_probability({"discount"}, data.discount);
  if (!data.labels.empty() && data.labels.size() != horizon) {
    throw InputError("labels", list_of(data.labels.size()),
                     fmt::format("empty, or one for each of the {} periods", horizon));
  }
  check_extensions(data, horizon);
}

}  // namespace

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  const detail::DefaultFloatingPoint floating_point;
  check(data_);
  PerPeriod survival;
  for (const Number& turnover : data_.turnover.values) {
    survival.values.push_back(to_number(1 - exact(turnover)));
  }
  periods_.reserve(data_.required_staff.size());
  for (std::size_t i = 0; i < data_.required_staff.size(); ++i) {
    const auto at = [i](const auto& given) { return in_period(given, i); };
    periods_.push_back(
        {data_.required_staff[i], at(data_.turnover), at(survival), at(data_.fixed_cost),
         at(data_.hire_cost), at(data_.salary), at(data_.penalty),
         data_.hire_limit.values.empty() ? std::nullopt : at(data_.hire_limit),
         at(data_.acceptance), at(data_.workload_turnover), at(data_.forecast_error)});
  }
}

const Period& Instance::period(std::size_t t) const {
  if (t < 1 || t > horizon()) {
    throw InputError("period", std::to_string(t), fmt::format("from 1 to {}", horizon()));
  }
  return periods_[t - 1];
}

bool cost_is_per_cycle(const Instance& instance) {
  return instance.repeat_from() && exact(instance.discount()) == 1;
}

std::vector<std::string_view> extensions(const Instance& instance) {
  const InstanceData& data = instance.data();
  std::vector<std::string_view> names;
  const auto note = [&names](std::string_view name, const auto& values, const auto& matters) {
    if (std::any_of(values.begin(), values.end(), matters)) {
      names.push_back(name);
    }
  };
  note("hire_limit", data.hire_limit.values, [](const auto& limit) { return limit.has_value(); });
  note("acceptance", data.acceptance.values,
       [](const Number& r) { return detail::against_one(r) != 0; });
  note("workload_turnover", data.workload_turnover.values, is_positive);
  const auto differs = [](const auto& outcome) {
    return exact(outcome.factor) != 1 && is_positive(outcome.probability);
  };
  note("turnover_shocks", data.turnover_shocks, differs);
  if (data.repeat_from) {
    names.emplace_back("repeat_from");
  }
  note("forecast_error", data.forecast_error.values, is_positive);
  note("need_scenarios", data.need_scenarios, differs);
  note("cover", data.cover, [](const CoverTier& tier) { return is_positive(tier.share); });
  return names;
}

void require_paper_model(const Instance& instance, std::string_view task) {
  if (const auto names = extensions(instance); !names.empty()) {
    throw InputError(fmt::format("{} covers only the paper's model, but the plan has {}", task,
                                 fmt::join(names, " and ")));
  }
}

bool guarantees_s_S(const Instance& instance) {
  return detail::translate(instance).k_convex_from() == 1;
}

}  // namespace headcount

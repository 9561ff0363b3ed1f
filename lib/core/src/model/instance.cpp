#include <headcount/instance.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/model.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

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

void check_shocks(const std::vector<Shock>& shocks) {
  if (shocks.size() > max_shocks) {
    throw LimitError(fmt::format("turnover_shocks has {} entries, but the limit is {}",
                                 shocks.size(), max_shocks));
  }
  if (shocks.empty()) {
    return;
  }
  Rational total = 0;
  for (const Shock& shock : shocks) {
    detail::check_cost({"a factor in turnover_shocks"}, shock.factor);
    detail::check_probability({"a probability in turnover_shocks"}, shock.probability);
    total += exact(shock.probability);
  }
  if (total != 1) {
    throw InputError("the sum of the probabilities in turnover_shocks",
                     to_number(total).to_string(), "exactly 1");
  }
}

void check_extensions(const InstanceData& data, std::size_t horizon) {
  if (!data.hire_limit.values.empty()) {
    check_each("hire_limit", data.hire_limit, horizon, check_limit);
  }
  check_each("acceptance", data.acceptance, horizon, detail::check_positive_probability);
  check_each("workload_turnover", data.workload_turnover, horizon, detail::check_cost);
  check_shocks(data.turnover_shocks);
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
    const auto at = [i](const auto& given) {
      return given.values[given.values.size() == 1 ? 0 : i];
    };
    periods_.push_back({data_.required_staff[i], at(data_.turnover), at(survival),
                        at(data_.fixed_cost), at(data_.hire_cost), at(data_.salary),
                        at(data_.penalty),
                        data_.hire_limit.values.empty() ? std::nullopt : at(data_.hire_limit),
                        at(data_.acceptance), at(data_.workload_turnover)});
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
  note("workload_turnover", data.workload_turnover.values,
       [](const Number& beta) { return !exact(beta).is_zero(); });
  note("turnover_shocks", data.turnover_shocks, [](const Shock& shock) {
    return exact(shock.factor) != 1 && exact(shock.probability) != 0;
  });
  if (data.repeat_from) {
    names.emplace_back("repeat_from");
  }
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

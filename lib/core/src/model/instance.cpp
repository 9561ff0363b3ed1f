#include <headcount/instance.hpp>

#include <fmt/format.h>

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

void check_each(std::string_view name, const PerPeriod& given, std::size_t horizon,
                void (*check)(detail::Field, const Number&)) {
  const std::size_t size = given.values.size();
  if (size != 1 && size != horizon) {
    throw InputError(name, size == 0 ? "missing" : list_of(size),
                     fmt::format("one value, or one for each of the {} periods", horizon));
  }
  for (std::size_t i = 0; i < size; ++i) {
    check({name, size == 1 ? 0 : i + 1}, given.values[i]);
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
  detail::check_discount({"discount"}, data.discount);
  if (!data.labels.empty() && data.labels.size() != horizon) {
    throw InputError("labels", list_of(data.labels.size()),
                     fmt::format("empty, or one for each of the {} periods", horizon));
  }
}

}  // namespace

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  check(data_);
  PerPeriod survival;
  for (const Number& turnover : data_.turnover.values) {
    survival.values.push_back(to_number(1 - exact(turnover)));
  }
  periods_.reserve(data_.required_staff.size());
  for (std::size_t i = 0; i < data_.required_staff.size(); ++i) {
    const auto at = [i](const PerPeriod& given) {
      return given.values[given.values.size() == 1 ? 0 : i];
    };
    periods_.push_back({data_.required_staff[i], at(data_.turnover), at(survival),
                        at(data_.fixed_cost), at(data_.hire_cost), at(data_.salary),
                        at(data_.penalty)});
  }
}

const Period& Instance::period(std::size_t t) const {
  if (t < 1 || t > horizon()) {
    throw InputError("period", std::to_string(t), fmt::format("from 1 to {}", horizon()));
  }
  return periods_[t - 1];
}

bool detail::fixed_cost_does_not_rise(const Instance& instance, std::size_t t) {
  if (t == instance.horizon()) {
    return true;
  }
  const Rational& now = exact(instance.period(t).fixed_cost);
  const Rational& next = exact(instance.period(t + 1).fixed_cost);
  return now >= next || now >= exact(instance.discount()) * next;
}

bool guarantees_s_S(const Instance& instance) {
  for (std::size_t t = 1; t < instance.horizon(); ++t) {
    if (!detail::fixed_cost_does_not_rise(instance, t)) {
      return false;
    }
  }
  return true;
}

}  // namespace headcount

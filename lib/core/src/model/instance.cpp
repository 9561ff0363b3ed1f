#include <headcount/instance.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/model.hpp>

#include <headcount/error.hpp>

#include "model/check_data.hpp"

namespace headcount {

using detail::exact;
using detail::is_positive;

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  const detail::DefaultFloatingPoint floating_point;
  const auto is_given = [](const std::optional<Number>& level) { return level.has_value(); };
  if (data_.penalty.values.empty() && !data_.penalty.not_finite &&
      std::ranges::any_of(data_.service_level.values, is_given)) {
    data_.penalty = 0;
  }
  detail::check_data(data_);
  PerPeriod survival;
  for (const Number& turnover : data_.turnover.values) {
    survival.values.push_back(to_number(1 - exact(turnover)));
  }
  periods_.reserve(data_.required_staff.size());
  for (std::size_t i = 0; i < data_.required_staff.size(); ++i) {
    const auto at = [i](const auto& given) { return detail::in_period(given, i); };
    periods_.push_back({data_.required_staff[i], at(data_.turnover), at(survival),
                        at(data_.fixed_cost), at(data_.hire_cost), at(data_.salary),
                        at(data_.penalty), at(data_.hire_limit), at(data_.acceptance),
                        at(data_.workload_turnover), at(data_.forecast_error),
                        at(data_.service_level), at(data_.dismissal_cost)});
  }
}

const Period& Instance::period(std::size_t t) const {
  if (t < 1 || t > horizon()) {
    throw InputError("period", std::to_string(t), fmt::format("from 1 to {}", horizon()));
  }
  return periods_[t - 1];
}

Level Instance::committed_staff() const {
  return std::accumulate(data_.incoming_staff.begin(), data_.incoming_staff.end(), initial_staff());
}

std::size_t Instance::initial_regime() const {
  const auto named = std::ranges::find(data_.regimes, data_.initial_regime, &Regime::name);
  return named == data_.regimes.end() ? 0 : detail::index(named - data_.regimes.begin());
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
  const auto is_given = [](const auto& value) { return value.has_value(); };
  const auto is_not_zero = [](auto count) { return count != 0; };
  note("hire_limit", data.hire_limit.values, is_given);
  note("acceptance", data.acceptance.values,
       [](const Number& r) { return detail::against_one(r) != 0; });
  note("workload_turnover", data.workload_turnover.values, is_positive);
  const auto differs = [](const auto& outcome) {
    return exact(outcome.factor) != 1 && is_positive(outcome.probability);
  };
  note("turnover_shocks", data.turnover_shocks, differs);
  note("repeat_from", std::array{data.repeat_from}, is_given);
  note("forecast_error", data.forecast_error.values, is_positive);
  note("need_scenarios", data.need_scenarios, differs);
  note("cover", data.cover, [](const CoverTier& tier) { return is_positive(tier.share); });
  note("lead_time", std::array{data.lead_time}, is_not_zero);
  note("incoming_staff", data.incoming_staff, is_not_zero);
  note("service_level", data.service_level.values,
       [](const auto& level) { return level && is_positive(*level); });
  note("dismissal_cost", data.dismissal_cost.values, is_given);
  note("regimes", data.regimes, [&](const Regime& regime) {
    return data.regimes.size() > 1 || regime.need_factor != 1 || regime.turnover_factor != 1;
  });
  note("initial_regime", std::array{instance.initial_regime()}, is_not_zero);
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

#include "advice/periods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/advice.hpp>
#include <headcount/detail/floating_point.hpp>

#include "field/value.hpp"

namespace headcount {
namespace detail {
namespace {

std::size_t cycle_length(const Instance& instance) {
  return instance.horizon() + 1 - instance.repeat_from().value_or(1);
}

// The first `count` periods of a plan that repeats, as a plan that ends.
Instance written_out(const Instance& instance, std::size_t count) {
  InstanceData data = instance.data();
  data.repeat_from.reset();
  for (const PlanField& field : plan_fields()) {
    FieldValues values = load_field(field, data);
    const bool varies = field.count == FieldCount::each_period
                            ? !values.empty()
                            : field.count == FieldCount::one_or_each_period && values.size() > 1;
    if (varies) {
      while (values.size() < count) {
        values.push_back(FieldValue(values[values.size() - cycle_length(instance)]));
      }
      store_field(field, values, data);
    }
  }
  for (std::size_t i = instance.horizon(); i < data.labels.size(); ++i) {
    data.labels[i] = period_in_words(instance, i);
  }
  return Instance(std::move(data));
}

}  // namespace

std::optional<std::size_t> period_at(const Instance& instance, std::size_t index) {
  if (index < instance.horizon()) {
    return index;
  }
  const std::optional<std::size_t> first = instance.repeat_from();
  return first ? std::optional(*first - 1 + (index - instance.horizon()) % cycle_length(instance))
               : std::nullopt;
}

std::optional<std::size_t> deciding_period(const Instance& instance, std::size_t index) {
  const std::size_t delay = instance.lead_time();
  if (index >= delay) {
    return index - delay;
  }
  if (index + 1 < instance.repeat_from().value_or(instance.horizon() + 1)) {
    return std::nullopt;
  }
  const std::size_t cycle = cycle_length(instance);
  return index + (delay - index + cycle - 1) / cycle * cycle - delay;
}

std::string period_in_words(const Instance& instance, std::size_t index) {
  const std::vector<std::string>& labels = instance.data().labels;
  if (labels.empty()) {
    return fmt::format("period {}", index + 1);
  }
  return index < labels.size()
             ? labels[index]
             : fmt::format("{} (cycle {})", labels[period_at(instance, index).value_or(0)],
                           2 + (index - labels.size()) / cycle_length(instance));
}

}  // namespace detail

ComingPeriods coming_periods(const Instance& instance, const Policy& policy,
                             const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  constexpr std::size_t least_in_reach = 6;
  const std::size_t count =
      std::clamp(instance.lead_time() + least_in_reach, instance.horizon(), max_periods);
  ComingPeriods coming{
      instance.repeat_from() ? detail::written_out(instance, count) : instance, policy, {}};
  const std::size_t per_period = policy.size() / instance.horizon();
  while (coming.policy.size() < coming.plan.horizon() * per_period) {
    const std::size_t earlier = coming.policy.size() - detail::cycle_length(instance) * per_period;
    coming.policy.push_back(PeriodPolicy(coming.policy[earlier]));
  }
  coming.forecast = forecast(coming.plan, coming.policy, control);
  return coming;
}

}  // namespace headcount

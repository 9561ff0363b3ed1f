#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <headcount/forecast.hpp>
#include <headcount/policy.hpp>

namespace headcount::detail {

/// A plan, its policy and what follows from them.
struct Outlook {
  Outlook(const Instance& plan, const Policy& followed, std::vector<PeriodForecast> forecast)
      : instance(plan),
        policy(followed),
        periods(std::move(forecast)),
        labels(plan.data().labels),
        fields_(extensions(plan)) {
    while (labels.size() < plan.horizon()) {
      labels.push_back(std::to_string(labels.size() + 1));
    }
  }

  /// Whether `field` takes the plan beyond the paper's model.
  bool has(std::string_view field) const { return std::ranges::count(fields_, field) > 0; }

  const Instance& instance;
  const Policy& policy;
  std::vector<PeriodForecast> periods;
  std::vector<std::string> labels;  ///< The plan's own, or else the periods' numbers.

 private:
  std::vector<std::string_view> fields_;
};

}  // namespace headcount::detail

#pragma once

#include <string>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/rational.hpp>

namespace headcount::benchmarks {

/// Twelve months whose need swings by a fifth about `staff`.
inline InstanceData seasonal_year(Level staff, double turnover) {
  InstanceData data{.turnover = turnover,
                    .fixed_cost = 20 * staff,
                    .hire_cost = 20,
                    .salary = 30,
                    .penalty = 250};
  for (const Level percent : {80, 83, 90, 100, 110, 117, 120, 117, 110, 100, 90, 83}) {
    data.required_staff.push_back(staff * percent / 100);
  }
  return data;
}

/// From 0.6 to 1.4 times the turnover. Each lasts for ten periods on average.
inline std::vector<Regime> labour_markets(int count) {
  std::vector<Regime> regimes;
  for (int i = 0; i < count; ++i) {
    regimes.push_back({std::to_string(i), 1, to_number((6 + Rational(8 * i) / (count - 1)) / 10),
                       std::vector<Number>(count, to_number(Rational(1) / (10 * (count - 1))))});
    regimes.back().next[i] = 0.9;
  }
  return regimes;
}

}  // namespace headcount::benchmarks

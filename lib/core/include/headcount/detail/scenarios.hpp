#pragma once

#include <cstddef>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/rational.hpp>

namespace headcount::detail {

/// How people leave in one period under one shock, exactly. The paper's model has one scenario,
/// which is calm at every level.
struct Scenario {
  Rational probability = 1;
  Rational turnover;  ///< With `calm` staff or more.
  Level calm = 0;     ///< The need, if a shortage raises the turnover, and otherwise 0.
  Rational strain;    ///< What each employee short of `calm` adds to it.

  Rational turnover_at(Level staff) const;
};

/// Those of period t that can happen.
std::vector<Scenario> scenarios(const Instance& instance, std::size_t t);

/// The chance that one of `staff` employees stays.
Rational mean_survival(const std::vector<Scenario>& scenarios, Level staff);

/// Whether an offer may be declined, and whether a shortage may raise the turnover. Exact, O(1).
bool may_decline(const Period& period);
bool has_workload(const Period& period);

}  // namespace headcount::detail

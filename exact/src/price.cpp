#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>

#include <headcount/audit.hpp>
#include <headcount/detail/exactly.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/steps.hpp>
#include <headcount/error.hpp>
#include <headcount/price.hpp>
#include <headcount/solve.hpp>

#include "forbidden.hpp"

namespace headcount {
namespace {

// The sum and the difference are each rounded, so each end takes one step outward.
Interval interval_around(const Bounded<double>& cost) {
  if (cost.error == 0) {
    return {cost.value, cost.value};
  }
  const double infinity = std::numeric_limits<double>::infinity();
  return {std::max(0.0, std::nextafter(cost.value - cost.error, -infinity)),
          std::nextafter(cost.value + cost.error, infinity)};
}

/// With no `arithmetic`, the pricing is certified.
template <class... Arithmetic>
Pricing price_with(const Instance& instance, const Policy& policy, const Control& control,
                   Arithmetic... arithmetic) {
  constexpr bool certified = sizeof...(Arithmetic) == 0;
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  Pricing result;
  bool is_the_optimum = false;
  try {  // The optimum comes first, since it is the likelier of the two to be refused.
    const auto optimum = solve(instance, arithmetic..., control);
    is_the_optimum = policy == optimum.policy;
    if constexpr (certified) {
      result.optimal_cost_bounds = optimum.expected_cost_bounds;
      if (std::isnan(optimum.expected_cost)) {
        result.why_no_optimum = "the search for the best long run did not converge";
      }
    }
    if (result.why_no_optimum.empty()) {
      result.optimal_cost = detail::exactly(optimum.expected_cost);
    }
  } catch (const NoOptimumError& error) {
    result.why_no_optimum = error.what();
  }
  if constexpr (certified) {
    const Bounded<double> cost = tight_policy_cost(instance, policy, control);
    detail::require_figure(detail::translate(instance), cost, "certified");
    result.expected_cost = detail::exactly(cost.value);
    result.expected_cost_bounds = interval_around(cost);
  } else {
    const auto cost = policy_cost(instance, policy, arithmetic..., control);
    if constexpr ((std::is_same_v<Arithmetic, Double> && ...)) {
      detail::require_figure(detail::translate(instance), cost);
    }
    result.expected_cost = detail::exactly(cost.value);
  }
  if (const auto& best = result.optimal_cost) {
    // Only a policy that misses the service level beats the optimum. Any other negative gap is
    // rounding.
    const bool is_cheaper = result.expected_cost <= *best;
    if (is_the_optimum ||
        (is_cheaper && detail::forbidden_choice(instance, policy, control).empty())) {
      result.gap_percent = 0;
    } else if (*best != 0) {
      result.gap_percent = to_double(100 * (result.expected_cost - *best) / *best);
    }
  }
  return result;
}

}  // namespace

Pricing price(const Instance& instance, const Policy& policy, const Control& control) {
  return price_with(instance, policy, control);
}

Pricing price(const Instance& instance, const Policy& policy, Double arithmetic,
              const Control& control) {
  return price_with(instance, policy, control, arithmetic);
}

Pricing price(const Instance& instance, const Policy& policy, Mpfr arithmetic,
              const Control& control) {
  return price_with(instance, policy, control, arithmetic);
}

Pricing price(const Instance& instance, const Policy& policy, Exact arithmetic,
              const Control& control) {
  return price_with(instance, policy, control, arithmetic);
}

}  // namespace headcount

#include <optional>
#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/double.hpp>
#include <headcount/milp/approximate.hpp>

namespace headcount::milp {
namespace {

// A cost that rounding cannot tell from the optimum has no gap.
std::optional<double> gap_percent(const Bounded<double>& cost, const CertifiedSolution& optimum) {
  const auto [low, high] = optimum.expected_cost_bounds;
  if (cost.value + cost.error >= low && cost.value - cost.error <= high) {
    return 0;
  }
  if (low <= 0) {
    return std::nullopt;
  }
  return 100 * (cost.value / optimum.expected_cost - 1);
}

}  // namespace

Comparison compare(const Instance& instance, const Approximation& approximation,
                   CertifiedSolution optimum, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  Comparison result{std::move(optimum)};
  result.milp_gap = gap_percent({approximation.objective, 0}, result.optimum);
  if (!approximation.policy.empty()) {
    const auto cost = policy_cost(instance, approximation.policy, Double{}, control);
    result.policy_cost = cost.value;
    result.policy_gap = gap_percent(cost, result.optimum);
  }
  return result;
}

}  // namespace headcount::milp

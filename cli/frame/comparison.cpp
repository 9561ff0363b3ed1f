#include "frame/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>

#include <headcount/audit.hpp>
#include <headcount/detail/exactly.hpp>
#include <headcount/exact.hpp>
#include <headcount/json.hpp>
#include <headcount/solve.hpp>

namespace headcount::cli {
namespace {

template <class Solve>
auto optimum_if_any(Solve solve, Result& result) -> std::optional<decltype(solve())> {
  try {
    return solve();
  } catch (const NoOptimumError& error) {
    result.notes.push_back(std::string("There is no optimal cost to compare with: ") +
                           error.what());
    return std::nullopt;
  }
}

// No policy beats the optimum, so a negative gap is rounding. Above an optimum of 0 there is none.
template <class Value, class Optimum>
Json gap_percent(const Policy& policy, const Value& cost, const std::optional<Optimum>& optimum) {
  if (!optimum) {
    return nullptr;
  }
  const Rational best = detail::exactly(optimum->expected_cost);
  const Rational excess = detail::exactly(cost) - best;
  if (excess <= 0 || policy == optimum->policy) {
    return 0;
  }
  return best == 0 ? Json() : Json(to_double(100 * excess / best));
}

void add_bounds(const std::string& name, const std::optional<Interval>& bounds, Result& result) {
  const Json low = bounds ? Json(decimal_lower_bound(bounds->low)) : Json();
  const Json high = bounds ? Json(decimal_upper_bound(bounds->high)) : Json();
  result.add(name + "_bounds", bounds ? Json::array({low, high}) : Json(), as_json);
  result.add(name + "_low", low, as_csv);
  result.add(name + "_high", high, as_csv);
}

// The sum and the difference are each rounded, so each end takes one step outward.
Interval enclosure(const Bounded<double>& cost) {
  if (cost.error == 0) {
    return {cost.value, cost.value};
  }
  const double infinity = std::numeric_limits<double>::infinity();
  return {std::max(0.0, std::nextafter(cost.value - cost.error, -infinity)),
          std::nextafter(cost.value + cost.error, infinity)};
}

template <class Optimum>
void add_doubles(const Policy& policy, double cost, const std::optional<Optimum>& optimum,
                 Result& result) {
  result.add("expected_cost", cost, everywhere, Style::cost);
  result.add("optimal_cost", optimum ? Json(optimum->expected_cost) : Json(), everywhere,
             Style::cost);
  result.add("gap_percent", gap_percent(policy, cost, optimum), everywhere, Style::percent, "gap");
}

void compare_certified(const Job& job, const Policy& policy, Result& result) {
  const Bounded<double> cost = tight_policy_cost(job.instance, policy, job.control);
  const auto optimum = optimum_if_any([&] { return solve(job.instance, job.control); }, result);
  add_doubles(policy, cost.value, optimum, result);
  add_bounds("expected_cost", enclosure(cost), result);
  add_bounds("optimal_cost", optimum ? std::optional(optimum->expected_cost_bounds) : std::nullopt,
             result);
}

void compare_double(const Job& job, const Policy& policy, Result& result) {
  const double cost = policy_cost(job.instance, policy, Double{}, job.control).value;
  const auto solve_it = [&] { return solve(job.instance, Double{}, job.control); };
  add_doubles(policy, cost, optimum_if_any(solve_it, result), result);
}

template <class Kind>
void compare_precisely(const Job& job, const Policy& policy, Kind kind, int digits,
                       Result& result) {
  // The optimum comes first, since it is the likelier of the two to be refused.
  const auto optimum =
      optimum_if_any([&] { return solve(job.instance, kind, job.control); }, result);
  const auto cost = policy_cost(job.instance, policy, kind, job.control).value;
  const auto of_optimum = [&](auto spell) {
    return optimum ? Json(spell(optimum->expected_cost)) : Json();
  };
  const auto nearest = [](const auto& value) { return to_double(value); };
  const auto decimal = [digits](const auto& value) { return to_decimal(value, digits); };
  result.add("expected_cost", nearest(cost), for_programs);
  result.add("optimal_cost", of_optimum(nearest), for_programs);
  result.add("expected_cost_decimal", decimal(cost), everywhere, Style::digits, "expected cost");
  result.add("optimal_cost_decimal", of_optimum(decimal), everywhere, Style::digits,
             "optimal cost");
  result.add("gap_percent", gap_percent(policy, cost, optimum), everywhere, Style::percent, "gap");
  if constexpr (std::is_same_v<Kind, Exact>) {
    const auto fraction = [](const Rational& value) { return value.str(); };
    result.add("expected_cost_exact", fraction(cost));
    result.add("optimal_cost_exact", of_optimum(fraction));
  }
}

}  // namespace

void compare_with_optimum(const Job& job, const Policy& policy, const ArithmeticOptions& arithmetic,
                          Result& result) {
  switch (arithmetic.kind) {
    case Arithmetic::certified:
      return compare_certified(job, policy, result);
    case Arithmetic::double_precision:
      return compare_double(job, policy, result);
    case Arithmetic::mpfr:
      return compare_precisely(job, policy, Mpfr{arithmetic.digits()}, arithmetic.digits(), result);
    case Arithmetic::exact:
      return compare_precisely(job, policy, Exact{}, arithmetic.digits(), result);
  }
}

}  // namespace headcount::cli

#include "baselines.hpp"

#include <algorithm>
#include <numeric>

namespace headcount::benchmarks {
namespace {

template <class Value>
Value value_of(const Number& number) {
  if constexpr (std::is_same_v<Value, double>) {
    return number.to_double();
  } else {
    return to_rational(number);
  }
}

template <class Value>
std::vector<Value> thin_by_rows(const std::vector<Value>& f, const Value& p, const Value& q) {
  std::vector<Value> result(f.size());
  std::vector<Value> row(f.size() + 1);
  std::vector<Value> next(f.size() + 1);
  row[0] = 1;
  for (std::size_t y = 0; y < f.size(); ++y) {
    result[y] = std::inner_product(row.data(), row.data() + y + 1, f.data(), Value(0));
    next[0] = p * row[0];
    for (std::size_t k = 1; k <= y + 1; ++k) {
      next[k] = p * row[k] + q * row[k - 1];
    }
    row.swap(next);
  }
  return result;
}

std::vector<double> thin_by_bands(const std::vector<double>& f, double p, double q) {
  constexpr double least_weight = 1e-17;
  const double odds = q / p;
  const double inverse_odds = p / q;
  std::vector<double> result(f.size());
  for (Level y = 0; y < std::ssize(f); ++y) {
    const Level mode = std::min(y, static_cast<Level>(static_cast<double>(y + 1) * q));
    double sum = f[mode];
    double total = 1;
    double weight = 1;
    for (Level k = mode + 1; k <= y && weight > least_weight; ++k) {
      weight *= odds * static_cast<double>(y - k + 1) / static_cast<double>(k);
      sum += weight * f[k];
      total += weight;
    }
    weight = 1;
    for (Level k = mode - 1; k >= 0 && weight > least_weight; --k) {
      weight *= inverse_odds * static_cast<double>(k + 1) / static_cast<double>(y - k);
      sum += weight * f[k];
      total += weight;
    }
    result[y] = sum / total;
  }
  return result;
}

template <class Value, class Thin>
Value optimal_cost(const Instance& instance, const detail::Steps& steps, const Thin& thin) {
  const Value discount = value_of<Value>(instance.discount());
  std::vector<Value> cost;
  for (const detail::Step& step : steps) {
    const Period& period = instance.period(step.period);
    const Value fixed_cost = value_of<Value>(period.fixed_cost);
    const Value hire_cost = value_of<Value>(period.hire_cost);
    const Value salary = value_of<Value>(period.salary);
    const Value penalty = value_of<Value>(period.penalty);
    cost.resize(step.top + 1);
    for (Level x = 0; x <= step.top; ++x) {
      cost[x] = salary * Value(x) + penalty * Value(std::max<Level>(period.required_staff - x, 0)) +
                discount * cost[x];
    }
    cost = thin(cost, value_of<Value>(period.turnover), value_of<Value>(period.survival));
    Value least = cost.back() + hire_cost * Value(step.top);
    for (Level x = step.top; x >= 0; --x) {
      const Value G = cost[x] + hire_cost * Value(x);
      least = std::min(least, G);
      cost[x] = std::min(G, least + fixed_cost) - hire_cost * Value(x);
    }
  }
  return cost[instance.initial_staff()];
}

}  // namespace

double textbook_cost(const Instance& instance, const detail::Steps& steps) {
  return optimal_cost<double>(instance, steps, thin_by_rows<double>);
}

Rational textbook_exact_cost(const Instance& instance, const detail::Steps& steps) {
  return optimal_cost<Rational>(instance, steps, thin_by_rows<Rational>);
}

double banded_cost(const Instance& instance, const detail::Steps& steps) {
  return optimal_cost<double>(instance, steps, thin_by_bands);
}

}  // namespace headcount::benchmarks

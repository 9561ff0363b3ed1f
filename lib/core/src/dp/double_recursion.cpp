#include "dp/double_recursion.hpp"

#include <algorithm>
#include <cmath>

#include "dp/decide.hpp"

namespace headcount::detail {
namespace {

/// A fixed cost may be vast, to forbid hiring. It then must not push the others into underflow.
Wide cost_unit(const Instance& instance) {
  Wide largest = 0;
  for (const Period& period : instance.periods()) {
    largest = std::max({largest, to_wide(period.fixed_cost) * 0x1p-300, to_wide(period.hire_cost),
                        to_wide(period.salary), to_wide(period.penalty)});
  }
  return largest == 0 ? 1 : ldexp(Wide(1), ilogb(largest));
}

double flushed(Wide value) { return value < negligible ? 0 : static_cast<double>(value); }

Interval extremes(const Curve& curve, Level top) {
  const double first = curve(0);
  const double last = curve(std::max<Level>(curve.start - 1, 0));
  const Interval stored =
      curve.start > top ? Interval{first, first}
                        : kernels::extremes(curve.values.data(), index(top + 1 - curve.start));
  return {std::min({first, last, stored.low}), std::max({first, last, stored.high})};
}

double finite(Wide value) {
  const double result = static_cast<double>(value);
  if (!std::isfinite(result)) {
    throw LimitError(
        "a cost is past 1.8e308, the limit of double; use larger units, or mpfr or exact "
        "arithmetic");
  }
  return result;
}

}  // namespace

DoubleRecursion::DoubleRecursion(const Instance& instance, Crossovers crossovers)
    : instance_(instance),
      unit_(cost_unit(instance)),
      discount_(flushed(to_wide(instance.discount()))),
      thinning_(crossovers),
      cost_{.start = max_level + 1} {}

DoubleRecursion::Costs DoubleRecursion::scaled_costs(const Period& period) const {
  const auto scaled = [this](const Number& cost) { return flushed(to_wide(cost) / unit_); };
  return {period.required_staff, scaled(period.fixed_cost), scaled(period.hire_cost),
          scaled(period.salary), scaled(period.penalty)};
}

Decision DoubleRecursion::step(const Step& step, const Reporter& report) {
  const Period& period = instance_.period(step.period);
  period_ = step.period;
  costs_ = scaled_costs(period);
  no_fixed_costs_ = no_fixed_costs_ && to_wide(period.fixed_cost) == 0;
  thinning_.use(Chance::of(period));

  // Two buffers serve three curves: f follows the last J, J the last C, and C follows f.
  f_.values.swap(J_.values);
  build_f(step.top);
  J_.values.swap(cost_.values);
  const double f_error = rounding_error_ + decision_error_;
  rounding_error_ += thinning_.apply(f_, {0, step.top}, J_, report);
  J_common_ = to_wide(instance_.discount()) * cost_common_;

  if (step.rules) {
    build_cost(*step.rules, step.top);
    return {};
  }
  const RoundedG G{f_,          J_,      thinning_.chance(),
                   costs_.hire, f_error, rounding_error_ + decision_error_};
  auto [decision, loss] = decide(G, costs_.fixed, step.bound, no_fixed_costs_);
  decision_error_ += loss;
  build_cost(decision.policy.as_rules(), step.top);
  return std::move(decision);
}

void DoubleRecursion::build_f(Level top) {
  const auto [need, fixed, hire, salary, penalty] = costs_;
  const Level last = thinning_.reach(top);
  f_.reset(penalty * real(need) + discount_ * cost_.intercept,
           salary - penalty + discount_ * cost_.slope, std::min(need, cost_.start), last);
  double* const values = f_.at(f_.start);
  for_each_level(cost_, {f_.start, last},
                 [=, first = f_.start, discount = discount_, costs = costs_](int x, double later) {
                   const double own = costs.salary * x +
                                      costs.penalty * std::max(static_cast<int>(costs.need) - x, 0);
                   values[x - first] = own + discount * later;
                 });
  // π W counts twice, because the line has it in both the intercept and the slope.
  f_.magnitude = salary * real(top) + 2 * penalty * real(need) + discount_ * cost_.magnitude;

  // A stored term takes 4 roundings: the input, a product and two sums. On the line, evaluating f
  // and C takes 2 more each. The last term is for a discount that was flushed to zero.
  rounding_error_ = discount_ * rounding_error_ + 8 * roundoff * f_.magnitude + underflow_error +
                    2 * negligible * (cost_.magnitude + rounding_error_ + decision_error_);
  decision_error_ *= discount_;
}

void DoubleRecursion::build_cost(const std::vector<Rule>& rules, Level top) {
  cost_.values.swap(f_.values);
  const double common = extremes(J_, top).low;
  cost_common_ = J_common_ + common;
  const auto on_arrival = [&](const Rule& rule) {
    return costs_.fixed + (J_(rule.hire_up_to) - common);
  };

  auto rule = rules.begin();
  if (rule != rules.end() && rule->from == 0) {
    cost_.reset(on_arrival(*rule) + costs_.hire * real(rule->hire_up_to), -costs_.hire,
                rule->to + 1, top);
    ++rule;
  } else {
    const Level start = rule == rules.end() ? J_.start : std::min(J_.start, rule->from);
    cost_.reset(J_.intercept - common, J_.slope, start, top);
  }
  double* const values = cost_.at(cost_.start);
  for_each_level(J_, {cost_.start, top},
                 [=, first = cost_.start](int x, double J) { values[x - first] = J - common; });
  for (; rule != rules.end(); ++rule) {
    const double arrival = on_arrival(*rule);
    for (Level x = rule->from; x <= rule->to; ++x) {
      *cost_.at(x) = arrival + costs_.hire * real(rule->hire_up_to - x);
    }
  }
  const Interval range = extremes(cost_, top);
  cost_.magnitude = std::max({-range.low, range.high, cost_.line_size()});

  // No term is negative, and each takes at most 4 roundings, or 6 on the line. Shifting the line of
  // J also forgoes the 2 with which J was evaluated.
  rounding_error_ +=
      6 * roundoff * cost_.magnitude + 2 * roundoff * J_.line_size() + underflow_error;
}

// The common cost takes 3 Wide roundings in each period. It is a sum of terms that are positive, or
// else smaller than `rounding_error_`.
Bounded<double> DoubleRecursion::unscaled(double value, Wide common_cost) const {
  const Wide total = std::max<Wide>(value + common_cost, 0);
  const double periods = static_cast<double>(instance_.horizon() + 1 - period_);
  const Wide error = rounding_error_ + decision_error_ + roundoff * total +
                     3 * periods * wide_roundoff * (abs(common_cost) + periods * rounding_error_);
  return {finite(total * unit_), finite(round_up(error * unit_))};
}

Bounded<double> DoubleRecursion::cost(Level staff) const {
  return unscaled(cost_(staff), cost_common_);
}

Table<double> DoubleRecursion::table(LevelRange levels, const Reporter& report) {
  const double need = real(costs_.need);
  Curve shortage{.magnitude = 2 * need};
  shortage.reset(need, -1, costs_.need, thinning_.reach(levels.to));
  Curve g;
  const double g_error = thinning_.apply(shortage, levels, g, report);

  const Period& period = instance_.period(period_);
  const Wide pay = to_wide(period.salary) * thinning_.chance().stay;
  const Wide penalty = to_wide(period.penalty);
  Table<double> table{period_, {}, g_error};
  table.rows.reserve(index(levels.to - levels.from + 1));
  double largest_L = 0;
  double largest_cost = 0;
  for (Level y = levels.from; y <= levels.to; ++y) {
    const double shortfall = std::max(g(y), 0.0);
    const double L = finite(pay * real(y) + penalty * shortfall);
    const Wide hiring = to_wide(period.hire_cost) * real(y);
    const double G = finite(hiring + std::max<Wide>(J_(y) + J_common_, 0) * unit_);
    const double C = finite(std::max<Wide>(cost_(y) + cost_common_, 0) * unit_);
    table.rows.push_back({y, shortfall, L, G, C});
    largest_L = std::max(largest_L, L);
    largest_cost = std::max({largest_cost, G, C});
  }
  const double common_error = unscaled(0, std::max(abs(J_common_), abs(cost_common_))).error;
  table.error = finite(round_up(std::max({Wide(g_error), penalty * g_error + roundoff * largest_L,
                                          Wide(common_error) + roundoff * largest_cost})));
  return table;
}

}  // namespace headcount::detail

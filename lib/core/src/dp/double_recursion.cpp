#include "dp/double_recursion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/scenarios.hpp>

#include "bounds/bounds.hpp"

namespace headcount::detail {
namespace {

/// A fixed cost may be vast, to forbid hiring. It then must not push the others into underflow.
Wide cost_unit(const Instance& instance) {
  Wide largest = 0;
  const InstanceData& data = instance.data();
  for (const PerPeriod* const costs :
       {&data.fixed_cost, &data.hire_cost, &data.salary, &data.penalty}) {
    for (const Number& cost : costs->values) {
      largest =
          std::max(largest, costs == &data.fixed_cost ? to_wide(cost) * 0x1p-300 : to_wide(cost));
    }
  }
  return largest == 0 ? 1 : ldexp(Wide(1), ilogb(largest));
}

double flushed(Wide value) { return value < negligible ? 0 : static_cast<double>(value); }

/// A power of two, which need not be a double, as two factors that are. Past their range every
/// product with a double is 0 or infinite anyway.
struct Halves {
  explicit Halves(int exponent)
      : first(std::ldexp(1.0, std::clamp(exponent / 2, -1022, 1023))),
        second(std::ldexp(1.0, std::clamp(exponent - exponent / 2, -1022, 1023))) {}

  double times(double value) const { return value * first * second; }

  double first;
  double second;
};

Interval extremes(const Curve& curve, Level top) {
  const double first = curve(0);
  const double last = curve(std::max<Level>(curve.start - 1, 0));
  const Interval stored =
      curve.start > top ? Interval{first, first}
                        : kernels::extremes(curve.values.data(), index(top + 1 - curve.start));
  return {std::min({first, last, stored.low}), std::max({first, last, stored.high})};
}

}  // namespace

DoubleRecursion::DoubleRecursion(const Instance& instance, Crossovers crossovers)
    : instance_(instance),
      unit_(cost_unit(instance)),
      discount_(flushed(to_wide(instance.discount()))),
      attrition_(instance, crossovers),
      sequel_(instance, unit_),
      cost_{.start = max_level + 1} {}

DoubleRecursion::Costs DoubleRecursion::scaled_costs(const Period& period) const {
  // Dividing by a power of two is exact, so the nearest double serves whenever both are normal.
  const auto scaled = [this, unit = static_cast<double>(unit_)](const Number& cost) {
    const double nearest = cost.to_double();
    return flushed(std::isnormal(nearest) && std::isnormal(unit) ? nearest / unit
                                                                 : to_wide(cost) / unit_);
  };
  return {period.required_staff, scaled(period.fixed_cost), scaled(period.hire_cost),
          scaled(period.salary), scaled(period.penalty)};
}

void DoubleRecursion::start_from(const BoundedValues<double>& terminal) {
  const std::vector<double>& values = terminal.values;
  const auto [least, most] = kernels::extremes(values.data(), values.size());
  top_ = std::ssize(values) - 1;
  cost_.reset(0, 0, 0, top_);
  cost_.magnitude = static_cast<double>((Wide(most) - least) / unit_) * (1 + 2 * roundoff);
  const Halves per_unit(-ilogb(unit_));
  for (std::size_t x = 0; x < values.size(); ++x) {
    const double value = per_unit.times(values[x] - least);
    cost_.values[x] = value < negligible ? 0 : value;
  }
  cost_common_ = least / unit_;
  no_fixed_costs_ = false;
  sequel_.open_the_end();
  rounding_error_ =
      finite(round_up(terminal.error / unit_)) + roundoff * cost_.magnitude + underflow_error;
  decision_error_ = 0;
}

Decision DoubleRecursion::step(const Step& step, const Reporter& report) {
  const Period& period = instance_.period(step.period);
  period_ = step.period;
  top_ = step.top;
  costs_ = scaled_costs(period);
  const bool declines = may_decline(period);
  no_fixed_costs_ = no_fixed_costs_ && to_wide(period.fixed_cost) == 0 && !period.hire_limit &&
                    !declines && !has_workload(period);
  attrition_.use(period_);

  // Two buffers serve three curves: f follows the last J, J the last C, and C follows f.
  f_.values.swap(J_.values);
  build_f(top_);
  J_.values.swap(cost_.values);
  const double f_error = rounding_error_ + decision_error_;
  rounding_error_ += attrition_.apply(f_, {0, top_}, J_, report.part(0, declines ? 2 : 1));
  J_common_ = to_wide(instance_.discount()) * cost_common_;

  const RoundedG G{f_,          J_,      attrition_.fates(),
                   costs_.hire, f_error, rounding_error_ + decision_error_,
                   &sequel_};
  if (step.rules) {
    if (declines) {
      offers_.follow(G, *step.rules, period.hire_limit, Chance::of_survival(period.acceptance),
                     report.part(1, 2));
    }
    build_cost(*step.rules, period);
    sequel_.forget(period_);
    return {};
  }
  auto [decision, loss] = choose(G, period, step.bound, report.part(1, 2));
  decision_error_ += loss;
  build_cost(decision.policy.as_rules(), period);
  const bool hires_freely = !period.hire_limit && !declines;
  if (decision.certain && decision.policy.is_s_S() && (hires_freely || decision.policy.s == 0)) {
    sequel_.remember(period_, threshold_of(G, costs_.fixed, decision.policy, top_));
  } else {
    sequel_.forget(period_);
  }
  return std::move(decision);
}

RoundedDecision DoubleRecursion::choose(const RoundedG& G, const Period& period, Level bound,
                                        const Reporter& report) {
  if (period.hire_limit == 0) {
    return {{}, 0};
  }
  // With K = 0 throughout, G is convex by Theorem 1 (`s_S_optimal_under_shocks`), and s is S.
  const Terms terms{costs_.fixed, bound, period.hire_limit, to_wide(period.fixed_cost) == 0,
                    no_fixed_costs_};
  const bool declines = may_decline(period);
  RoundedDecision result =
      declines ? offers_.decide(G, terms, Chance::of_survival(period.acceptance), report)
               : decide(G, terms);
  Decision& decision = result.decision;
  if ((declines || terms.limit) && decision.policy.s == 0) {
    // With no offers to describe, S is still the minimiser of G.
    constexpr double forbidding = 0x1p900;
    const Decision idle = decide(G, {forbidding, bound}).decision;
    decision = {idle.policy, decision.certain && idle.certain};
  }
  // A plan that breaks even has a flat G, whose ties no precision can settle.
  return !decision.certain && never_hires() ? RoundedDecision{{}, 0} : result;
}

bool DoubleRecursion::never_hires() {
  if (!never_pays_) {
    never_pays_ = hiring_never_pays(instance_);
  }
  return (*never_pays_)[period_ - 1];
}

void DoubleRecursion::build_f(Level top) {
  const auto [need, fixed, hire, salary, penalty] = costs_;
  const Level last = attrition_.reach(top);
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
  // Later periods' errors are only discounted, which Coq proves as `bellman_errors_add`.
  rounding_error_ = discount_ * rounding_error_ + 8 * roundoff * f_.magnitude + underflow_error +
                    2 * negligible * (cost_.magnitude + rounding_error_ + decision_error_);
  decision_error_ *= discount_;
}

// The line of C, for a rule from level 0. Where that uses its whole limit, C is J moved down by it.
void DoubleRecursion::lay_line(const Rule& rule, Level limit, double common) {
  if (rule.hire_up_to <= limit) {
    const double arrival = costs_.fixed + (J_(rule.hire_up_to) - common);
    cost_.reset(arrival + costs_.hire * real(rule.hire_up_to), -costs_.hire, rule.to + 1, top_);
    return;
  }
  const Level start = std::min({rule.to + 1, rule.hire_up_to - limit, J_.start - limit});
  if (start <= 0) {
    cost_.reset(0, 0, 0, top_);
    return;
  }
  const double arrival = costs_.fixed + (J_(limit) - common);
  cost_.reset(arrival + costs_.hire * real(limit), J_.slope, start, top_);
  rounding_error_ += 2 * roundoff * J_.line_size();  // Of J(limit), which the whole line inherits.
}

void DoubleRecursion::follow(const Rule& rule, Level limit, double common) {
  const Level from = std::max(rule.from, cost_.start);
  const Level within_reach =
      std::clamp(rule.hire_up_to - limit, std::min(from, rule.to + 1), rule.to + 1);
  if (from < within_reach) {
    double* const values = cost_.at(from);
    for_each_level(
        J_, {from + limit, within_reach - 1 + limit},
        [=, first = from + limit, fixed = costs_.fixed, paid = costs_.hire * real(limit)](
            int y, double J) { values[y - first] = fixed + (J - common) + paid; });
  }
  if (within_reach <= rule.to) {
    const double arrival = costs_.fixed + (J_(rule.hire_up_to) - common);
    for (Level x = within_reach; x <= rule.to; ++x) {
      *cost_.at(x) = arrival + costs_.hire * real(rule.hire_up_to - x);
    }
  }
}

void DoubleRecursion::build_cost(const std::vector<Rule>& rules, const Period& period) {
  cost_.values.swap(f_.values);
  const double common = extremes(J_, top_).low;
  cost_common_ = J_common_ + common;
  const bool declines = may_decline(period) && period.hire_limit != 0;
  const Level limit = period.hire_limit.value_or(max_level);

  if (!rules.empty() && rules.front().from == 0 && !declines) {
    lay_line(rules.front(), limit, common);
  } else {
    const Level start = rules.empty() ? J_.start : std::min(J_.start, rules.front().from);
    cost_.reset(J_.intercept - common, J_.slope, start, top_);
  }
  const auto keep = [&](LevelRange levels) {
    double* const values = cost_.values.data();
    for_each_level(J_, levels,
                   [=, first = cost_.start](int x, double J) { values[x - first] = J - common; });
  };
  Level next = cost_.start;
  for (const Rule& rule : rules) {
    if (next < rule.from) {
      keep({next, rule.from - 1});
    }
    next = std::max(next, rule.to + 1);
    if (!declines) {
      follow(rule, limit, common);
    }
    for (Level x = rule.from; declines && x <= rule.to; ++x) {
      *cost_.at(x) = costs_.fixed + (offers_.cost(x) - common);
    }
  }
  keep({next, top_});
  rounding_error_ += declines ? offers_.error() : 0;
  const Interval range = extremes(cost_, top_);
  cost_.magnitude = std::max({-range.low, range.high, cost_.line_size()});

  // No term is negative, and each takes at most 4 roundings, or 6 on the line. Shifting the line of
  // J also forgoes the 2 with which J was evaluated.
  rounding_error_ +=
      6 * roundoff * cost_.magnitude + 2 * roundoff * J_.line_size() + underflow_error;
}

// The common cost takes 3 Wide roundings in each period. It is a sum of terms that are positive, or
// else smaller than `rounding_error_`.
Wide DoubleRecursion::error_beside(const Wide& total, const Wide& common_cost) const {
  const double periods = static_cast<double>(instance_.horizon() + 1 - period_);
  return rounding_error_ + decision_error_ + roundoff * total +
         3 * periods * wide_roundoff * (abs(common_cost) + periods * rounding_error_);
}

Bounded<double> DoubleRecursion::unscaled(double value, Wide common_cost) const {
  const Wide total = std::max<Wide>(value + common_cost, 0);
  return {finite(total * unit_), finite(round_up(error_beside(total, common_cost) * unit_))};
}

Bounded<double> DoubleRecursion::cost(Level staff) const {
  return unscaled(cost_(staff), cost_common_);
}

BoundedValues<double> DoubleRecursion::costs() const {
  const Wide largest = abs(cost_common_) + cost_.magnitude;
  finite(2 * largest * unit_);
  BoundedValues<double> all{std::vector<double>(index(top_ + 1))};
  const Halves unit(ilogb(unit_));
  for_each_level(cost_, {0, top_},
                 [&, values = all.values.data(), common = static_cast<double>(cost_common_)](
                     int x, double value) { values[x] = unit.times(value + common); });
  // The common cost rounds once more than in `cost`. Scaling is exact but for underflow.
  all.error = finite(round_up(error_beside(2 * largest, cost_common_) * unit_ +
                              2 * std::numeric_limits<double>::denorm_min()));
  return all;
}

// On the line the slope is that of an exact line, which is within 2 roundings of the curve.
Bounded<Wide> DoubleRecursion::slopes(CostFunction of, LevelRange levels) const {
  const Curve& curve = of == CostFunction::C ? cost_ : J_;
  double least =
      levels.from + 1 < curve.start ? curve.slope : std::numeric_limits<double>::infinity();
  if (levels.from < curve.start && curve.start <= levels.to + 1) {
    least = std::min(least, curve(curve.start) - curve(curve.start - 1));
  }
  if (const Level first = std::max(levels.from, curve.start); first <= levels.to) {
    least = std::min(least, kernels::extreme_steps(&curve.values[index(first - curve.start)],
                                                   index(levels.to + 1 - first))
                                .low);
  }
  const double error = 2 * (rounding_error_ + decision_error_) + 6 * roundoff * curve.magnitude;
  return {least * unit_, error * unit_};
}

double DoubleRecursion::G(Level y) const {
  const Wide hiring = to_wide(instance_.periods()[period_ - 1].hire_cost) * real(y);
  return finite(hiring + std::max<Wide>(J_(y) + J_common_, 0) * unit_);
}

Table<double> DoubleRecursion::table(LevelRange levels, const Reporter& report) {
  const double need = real(costs_.need);
  Curve shortage{.magnitude = 2 * need};
  shortage.reset(need, -1, costs_.need, attrition_.reach(levels.to));
  Curve g;
  const double g_error = attrition_.apply(shortage, levels, g, report);

  const Period& period = instance_.period(period_);
  const Wide salary = to_wide(period.salary);
  const Wide pay = salary * attrition_.survival(max_level);
  const Wide penalty = to_wide(period.penalty);
  const bool strained = has_workload(period);
  Table<double> table{period_, {}, g_error};
  table.rows.reserve(index(levels.to - levels.from + 1));
  double largest_L = 0;
  double largest_cost = 0;
  for (Level y = levels.from; y <= levels.to; ++y) {
    const double shortfall = std::max(g(y), 0.0);
    const Wide each = y < costs_.need && strained ? salary * attrition_.survival(y) : pay;
    const double L = finite(each * real(y) + penalty * shortfall);
    const double C = finite(std::max<Wide>(cost_(y) + cost_common_, 0) * unit_);
    table.rows.push_back({y, shortfall, L, G(y), C});
    largest_L = std::max(largest_L, L);
    largest_cost = std::max({largest_cost, table.rows.back().G, C});
  }
  const double common_error = unscaled(0, std::max(abs(J_common_), abs(cost_common_))).error;
  table.error = finite(round_up(std::max({Wide(g_error), penalty * g_error + roundoff * largest_L,
                                          Wide(common_error) + roundoff * largest_cost})));
  return table;
}

}  // namespace headcount::detail

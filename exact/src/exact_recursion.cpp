#include "exact_recursion.hpp"

#include <algorithm>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

/// The definition, from the top down: a tie means no hire, and the smallest target wins.
PeriodPolicy best_decision(const std::vector<Integer>& G, const Integer& fixed_cost) {
  std::vector<Rule> rules;
  Level target = std::ssize(G) - 1;
  Integer cost_of_hiring = G.back() + fixed_cost;
  for (Level x = target; x-- > 0;) {
    if (G[index(x)] <= G[index(target)]) {
      target = x;
      add(cost_of_hiring, G[index(x)], fixed_cost);
    } else if (G[index(x)] > cost_of_hiring) {
      rules.push_back({x, x, target});
    }
  }
  return rules.empty() ? PeriodPolicy{0, target}
                       : PeriodPolicy::from_rules({rules.rbegin(), rules.rend()});
}

}  // namespace

void ExactRecursion::build_G(const Period& period, Level top, const Reporter& report) {
  const Rational discount = to_rational(instance_.discount());
  const Integer discounted = cost_.denominator * denominator(discount);
  G_.denominator = discounted;
  for (const Number& price : {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
    G_.denominator = lcm(G_.denominator, denominator(to_rational(price)));
  }
  const Integer future = numerator(discount) * (G_.denominator / discounted);
  const Integer salary = G_.in_units(to_rational(period.salary));
  const Integer penalty = G_.in_units(to_rational(period.penalty));

  G_.numerators.swap(cost_.numerators);  // Both keep their allocations from period to period.
  G_.numerators.resize(index(top + 1));  // After the last period, this makes C zero.
  Integer own = penalty * period.required_staff;
  for (Level x = 0; x <= top; ++x) {
    Integer& value = G_.numerators[index(x)];
    if (future != 1) {
      value *= future;
    }
    value += own;
    own += salary;
    if (x < period.required_staff) {
      own -= penalty;
    }
  }
  thin_in_place(G_, to_rational(period.survival), report);

  const Integer hire_cost = G_.in_units(to_rational(period.hire_cost));
  for (Level y = 0; y <= top; ++y) {
    mpz_addmul_ui(G_.numerators[index(y)].backend().data(), hire_cost.backend().data(), index(y));
  }
}

Decision ExactRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const Period& period = instance_.period(period_);
  build_G(period, step.top, report);

  const Integer fixed_cost = G_.in_units(to_rational(period.fixed_cost));
  const Integer hire_cost = G_.in_units(to_rational(period.hire_cost));
  const PeriodPolicy policy =
      step.rules ? PeriodPolicy::from_rules(*step.rules) : best_decision(G_.numerators, fixed_cost);
  cost_.numerators.resize(index(step.top + 1));
  cost_.denominator = G_.denominator;
  for (Level x = 0; x <= step.top; ++x) {
    const Level y = policy.staff_after_hiring(x);
    Integer& value = cost_.numerators[index(x)];
    value = G_.numerators[index(y)];
    if (y > x) {
      value += fixed_cost;
    }
    mpz_submul_ui(value.backend().data(), hire_cost.backend().data(), index(x));
  }
  return {policy};
}

Bounded<Rational> ExactRecursion::cost(Level staff) const { return {cost_[index(staff)], 0}; }

Table<Rational> ExactRecursion::table(LevelRange levels, const Reporter& report) const {
  const Period& period = instance_.period(period_);
  const Rational survival = to_rational(period.survival);
  Fractions g;
  for (Level x = 0; x <= levels.to; ++x) {
    g.numerators.emplace_back(std::max<Level>(period.required_staff - x, 0));
  }
  thin_in_place(g, survival, report.part(0, 2));

  const Rational pay = to_rational(period.salary) * survival;
  const Rational penalty = to_rational(period.penalty);
  Table<Rational> table{period_};
  for (Level y = levels.from; y <= levels.to; ++y) {
    if (y % 64 == 0) {
      report.part(1, 2)(real(y - levels.from) / real(levels.to + 1 - levels.from));
    }
    const Rational shortage = g[index(y)];
    table.rows.push_back(
        {y, shortage, pay * y + penalty * shortage, G_[index(y)], cost_[index(y)]});
  }
  return table;
}

}  // namespace headcount::detail

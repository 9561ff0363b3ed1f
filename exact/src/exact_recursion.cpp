#include "exact_recursion.hpp"

#include <algorithm>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {

// The definition, from the top down: a tie means no hire, and the smallest target wins.
PeriodPolicy ExactRecursion::best_decision() const {
  const std::vector<Integer>& J = J_.numerators;
  std::vector<Rule> rules;
  Level target = std::ssize(J) - 1;
  Integer onward = J.back();  // G(target) - c x.
  Integer hiring;
  for (Level x = target; x-- > 0;) {
    onward += hire_cost_;
    if (J[index(x)] <= onward) {
      target = x;
      onward = J[index(x)];
    } else if (add(hiring, onward, fixed_cost_) < J[index(x)]) {
      rules.push_back({x, x, target});
    }
  }
  return rules.empty() ? PeriodPolicy{0, target}
                       : PeriodPolicy::from_rules({rules.rbegin(), rules.rend()});
}

Integer ExactRecursion::cost_of_hiring(Level x, Level y) const {
  return fixed_cost_ + hire_cost_ * (y - x) + J_.numerators[index(y)];
}

// Upwards, so that each target still holds J when it is read.
void ExactRecursion::turn_J_into_C() {
  for (const auto& [from, to, target] : policy_.as_rules()) {
    Integer cost = cost_of_hiring(from, target);
    for (Level x = from; x <= to; ++x, cost -= hire_cost_) {
      J_.numerators[index(x)] = cost;
    }
  }
}

void ExactRecursion::turn_C_into_J(const Period& period, Level top, const Reporter& report) {
  const Rational discount = to_rational(instance_.discount());
  const Integer discounted = J_.denominator * denominator(discount);
  J_.denominator = discounted;
  for (const Number& price : {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
    J_.denominator = lcm(J_.denominator, denominator(to_rational(price)));
  }
  const Integer future = numerator(discount) * (J_.denominator / discounted);
  const bool scales = future != 1;
  const Integer salary = J_.in_units(to_rational(period.salary));
  const Integer penalty = J_.in_units(to_rational(period.penalty));
  const Integer net_salary = salary - penalty;

  J_.numerators.resize(index(top + 1));  // After the last period, this makes C zero.
  Integer own = penalty * period.required_staff;
  for (Level x = 0; x <= top; ++x) {
    Integer& value = J_.numerators[index(x)];
    if (scales) {
      value *= future;
    }
    value += own;
    own += x < period.required_staff ? net_salary : salary;
  }
  thin_in_place(J_, to_rational(period.survival), report);
}

Decision ExactRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const Period& period = instance_.period(period_);
  turn_J_into_C();
  turn_C_into_J(period, step.top, report);
  fixed_cost_ = J_.in_units(to_rational(period.fixed_cost));
  hire_cost_ = J_.in_units(to_rational(period.hire_cost));
  policy_ = step.rules ? PeriodPolicy::from_rules(*step.rules) : best_decision();
  return {policy_};
}

Bounded<Rational> ExactRecursion::cost(Level staff) const {
  const Level y = policy_.staff_after_hiring(staff);
  return {y == staff ? J_[index(staff)] : Rational(cost_of_hiring(staff, y), J_.denominator), 0};
}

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
    const Rational G(J_.numerators[index(y)] + hire_cost_ * y, J_.denominator);
    table.rows.push_back({y, shortage, pay * y + penalty * shortage, G, cost(y).value});
  }
  return table;
}

}  // namespace headcount::detail

#include "exact_recursion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <headcount/detail/dismissals.hpp>
#include <headcount/detail/rounding.hpp>

#include "exact_offers.hpp"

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
  if (C_) {
    J_ = *std::exchange(C_, std::nullopt);
    return;
  }
  for (const auto& [from, to, target] : policy_.as_rules()) {
    Integer cost = cost_of_hiring(from, target);
    for (Level x = from; x <= to; ++x, cost -= hire_cost_) {
      J_.numerators[index(x)] = cost;
    }
  }
}

void ExactRecursion::turn_C_into_J(const Task& task, const Reporter& report) {
  const Level top = task.top;
  const auto& [own, leaving, choices] = stage();
  const Fractions charged = values_of(own.charged, std::min(top, own.charged.end()));
  const Rational each_short = to_rational(own.penalty) / charged.denominator;
  const Rational discount = to_rational(task.discount);
  const Integer discounted = J_.denominator * denominator(discount);
  J_.denominator = lcm(discounted, denominator(each_short));
  for (const Number& price :
       {choices.fixed_cost, choices.hire_cost, own.salary, choices.dismissal_cost.value_or(0)}) {
    J_.denominator = lcm(J_.denominator, denominator(to_rational(price)));
  }
  const Integer future = numerator(discount) * (J_.denominator / discounted);
  const bool scales = future != 1;
  const Integer salary = J_.in_units(to_rational(own.salary));
  const Integer penalty = J_.in_units(each_short);

  J_.numerators.resize(index(top + 1));  // After the last period, this makes C zero.
  Integer pay = 0;
  for (std::size_t x = 0; x < J_.numerators.size(); ++x, pay += salary) {
    Integer& value = J_.numerators[x];
    if (scales) {
      value *= future;
    }
    value += pay;
    if (x < charged.numerators.size()) {
      mpz_addmul(value.backend().data(), penalty.backend().data(),
                 charged.numerators[x].backend().data());
    }
  }
  thin_in_place(J_, leaving, report);
}

void ExactRecursion::make_offers(const Task& task, const Reporter& report) {
  const Choices& choices = stage().choices;
  Fractions G = J_;
  for (std::size_t y = 0; y < G.numerators.size(); ++y) {
    G.numerators[y] += hire_cost_ * y;
  }
  auto [counts, C] = task.given != nullptr ? given_offers(G, *task.given, choices, report)
                                           : best_offers(G, fixed_cost_, choices, report);
  const Integer fixed_cost = C.in_units(to_rational(choices.fixed_cost));
  const Integer hire_cost = C.in_units(to_rational(choices.hire_cost));
  OfferRules rules(choices.limit);
  for (Level x = task.top; x >= 0; --x) {
    C.numerators[index(x)] -= hire_cost * x;
    if (counts[index(x)] > 0) {
      C.numerators[index(x)] += fixed_cost;
      rules.add({x, x}, counts[index(x)]);
    }
  }
  policy_ = rules.policy();
  if (policy_.s == 0 && choices.limit != 0 && !choices.is_bottomless) {
    policy_.S = std::min_element(G.numerators.begin(), G.numerators.end()) - G.numerators.begin();
  }
  if (choices.dismissal_cost) {
    dismiss(task, C);
  }
  C_ = std::move(C);
}

// The definition, from the floor up: a tie means no dismissal, and the highest target wins.
void ExactRecursion::dismiss(const Task& task, Fractions& C) {
  const Choices& choices = stage().choices;
  Fractions J = J_;
  J.expand_to(C.denominator);
  const Integer each = J.in_units(to_rational(choices.dismissal_cost.value_or(0)));
  const auto cost = [&](Level x, Level y) { return each * (x - y) + J.numerators[index(y)]; };
  if (task.given != nullptr) {
    policy_.dismissals = task.given->dismissals;
  } else {
    std::vector<Level> targets(index(task.top + 1));
    for (Level x = 0, best = 0; x <= task.top; targets[index(x++)] = best) {
      best = x <= choices.floor.staff || cost(x, x) <= cost(x, best) ? x : best;
    }
    DismissalRules rules(task.top);
    for (Level x = task.top; x > 0; --x) {
      if (targets[index(x)] < x) {
        rules.add({x, x}, targets[index(x)]);
      }
    }
    policy_ = joined(
        policy_, rules.rising(), choices.limit, task.top, [&](Level x, Level offers, Level y) {
          return std::pair(cost(x, y), x - y) < std::pair(C.numerators[index(x)], offers);
        });
  }
  for (Level x = 0; x <= task.top; ++x) {
    if (const Level dismissed = policy_.dismissed(x); dismissed > 0) {
      C.numerators[index(x)] = cost(x, x - dismissed);
    }
  }
}

void ExactRecursion::blend(Blend<ExactRecursion> terms, Level top) {
  J_ = {std::vector<Integer>(index(top + 1))};
  for (const auto& [weight, other] : terms) {
    if (!other.J_.numerators.empty()) {
      J_ = std::move(J_) + other.fraction_costs({0, top}) * to_rational(weight);
    }
  }
  policy_ = {};
  C_.reset();
}

Decision ExactRecursion::step(const Task& task, const Reporter& report) {
  stage_ = &task.stage;
  period_ = task.period;
  const Choices& choices = stage().choices;
  turn_J_into_C();
  const bool constrained = !choices.is_free_hiring();
  turn_C_into_J(task, report.part(0, constrained ? 2 : 1));
  fixed_cost_ = J_.in_units(to_rational(choices.fixed_cost));
  hire_cost_ = J_.in_units(to_rational(choices.hire_cost));
  if (constrained) {
    make_offers(task, report.part(1, 2));
  } else {
    policy_ = task.given != nullptr ? *task.given : best_decision();
  }
  return {policy_};
}

Integer ExactRecursion::cost_numerator(Level staff) const {
  if (C_) {
    return C_->numerators[index(staff)];
  }
  const Level y = policy_.staff_after_hiring(staff);
  return y == staff ? J_.numerators[index(staff)] : cost_of_hiring(staff, y);
}

Bounded<Rational> ExactRecursion::cost(Level staff) const {
  return {Rational(cost_numerator(staff), (C_ ? *C_ : J_).denominator), 0};
}

Fractions ExactRecursion::fraction_costs(LevelRange levels) const {
  Fractions costs{{}, (C_ ? *C_ : J_).denominator};
  for (Level x = levels.from; x <= levels.to; ++x) {
    costs.numerators.push_back(cost_numerator(x));
  }
  return costs;
}

Slopes ExactRecursion::slopes(CostFunction of, LevelRange levels) const {
  if (J_.numerators.empty()) {
    return {};
  }
  const auto step = [&](Level y) {
    return of == CostFunction::C ? cost_numerator(y + 1) - cost_numerator(y)
                                 : J_.numerators[index(y + 1)] - J_.numerators[index(y)];
  };
  Integer least = step(levels.to);
  Integer most = least;
  for (Level y = levels.from; y < levels.to; ++y) {
    if (Integer rise = step(y); rise < least || rise > most) {
      (rise < least ? least : most) = std::move(rise);
    }
  }
  const Integer& whole = (of == CostFunction::C && C_ ? *C_ : J_).denominator;
  // Each part is cut to 53 bits, which saves reducing the fraction.
  const auto outward = [&](const Integer& rise, double direction) {
    long above = 0;
    long below = 0;
    const Wide ratio = Wide(mpz_get_d_2exp(&above, rise.backend().data())) /
                       mpz_get_d_2exp(&below, whole.backend().data());
    const Wide slope = ldexp(ratio, static_cast<int>(above - below));
    return slope + direction * 4 * roundoff * abs(slope);
  };
  return {outward(least, -1), outward(most, 1), 0};
}

void ExactRecursion::start_from(std::span<const Rational> values, const Rational& /*error*/) {
  J_ = Fractions::of({values.begin(), values.end()});
}

BoundedValues<Rational> ExactRecursion::costs() const {
  BoundedValues<Rational> all;
  for (Level x = 0; x < std::ssize(J_.numerators); ++x) {
    all.values.push_back(cost(x).value);
  }
  return all;
}

FractionTable ExactRecursion::fraction_table(LevelRange levels, const Reporter& report) const {
  const auto& [own, leaving, choices] = stage();
  const auto thinned = [&](const Shortage& shortage) {
    Fractions mean = values_of(shortage, levels.to);
    thin_in_place(mean, stage().leaving, report);
    mean.numerators.erase(mean.numerators.begin(),
                          mean.numerators.begin() + static_cast<std::ptrdiff_t>(levels.from));
    return mean;
  };
  FractionTable table{thinned(own.shortage), {}, {{}, J_.denominator}, fraction_costs(levels)};

  std::vector<Rational> stayers;
  for (Level y = levels.from; y <= levels.to; ++y) {
    stayers.push_back(leaving.survival_at(y) * y);
    table.G.numerators.push_back(J_.numerators[index(y)] + hire_cost_ * y);
  }
  table.L =
      Fractions::of(stayers) * to_rational(own.salary) +
      (own.charged == own.shortage ? table.g : thinned(own.charged)) * to_rational(own.penalty);
  return table;
}

Table<Rational> ExactRecursion::table(LevelRange levels, const Reporter& report) const {
  const auto [g, L, G, C] = fraction_table(levels, report.part(0, 2));
  Table<Rational> table{period_};
  for (Level y = levels.from; y <= levels.to; ++y) {
    if (y % 64 == 0) {
      report.part(1, 2)(real(y - levels.from) / real(levels.to + 1 - levels.from));
    }
    const std::size_t i = index(y - levels.from);
    table.rows.push_back({y, g[i], L[i], G[i], C[i]});
  }
  return table;
}

}  // namespace headcount::detail

#include "mpfr_recursion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/decision_scan.hpp>
#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

/// log2 of the ratio of the largest price to the smallest. Decisions compare against the largest G,
/// and need these bits to still see the smallest price.
long price_range_bits(const Instance& instance) {
  int lowest = std::numeric_limits<int>::max();
  int highest = std::numeric_limits<int>::min();
  for (const Period& period : instance.periods()) {
    for (const Number& price :
         {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      if (to_wide(price) != 0) {
        lowest = std::min(lowest, ilogb(to_wide(price)));
        highest = std::max(highest, ilogb(to_wide(price)));
      }
    }
  }
  return highest < lowest ? 0 : highest - lowest;
}

}  // namespace

// For each level, a period rounds 3 times in the triangle and once in the running cost of hiring.
// Building f, G and the table, and comparing, take fewer than 16 more.
Precision precision_for(const Instance& instance, const Steps& steps, int digits) {
  double roundings = 0;
  for (const Step& step : steps) {
    roundings += 4 * real(step.top) + 16;
  }
  return {digits, roundings, price_range_bits(instance)};
}

Real MpfrRecursion::times(const Real& price, Level count) const {
  Real result = price;
  mpfr_mul_si(result.get(), price.get(), count, MPFR_RNDN);
  return result;
}

Real MpfrRecursion::G(Level y) const { return J_[index(y)] + times(hire_cost_, y); }

Decision MpfrRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const Period& period = instance_.period(period_);
  fixed_cost_ = rounded_(period.fixed_cost);
  hire_cost_ = rounded_(period.hire_cost);
  const Real salary = rounded_(period.salary);
  const Real penalty = rounded_(period.penalty);
  const Real discount = rounded_(instance_.discount());

  J_ = std::move(cost_);
  J_.resize(index(step.top + 1));  // After the last period, this makes C zero.
  for (Level x = 0; x <= step.top; ++x) {
    const Level shortage = std::max<Level>(period.required_staff - x, 0);
    J_[index(x)] = times(salary, x) + times(penalty, shortage) + discount * J_[index(x)];
  }
  thin_in_place(J_, to_rational(period.survival), rounded_.bits, report);

  cost_ = J_;
  if (step.rules) {
    follow(*step.rules);
    return {};
  }
  minimise();
  return decide(step.bound);
}

// By the true minimum and not by the decision, so that a near-tie costs no accuracy.
void MpfrRecursion::minimise() {
  Real onward = J_.back();  // The least of c (y - x) + J(y) over y >= x.
  for (std::size_t x = J_.size() - 1; x-- > 0;) {
    onward = std::min(J_[x], onward + hire_cost_);
    cost_[x] = std::min(J_[x], onward + fixed_cost_);
  }
}

void MpfrRecursion::follow(const std::vector<Rule>& rules) {
  for (const Rule& rule : rules) {
    const Real on_arrival = fixed_cost_ + J_[index(rule.hire_up_to)];
    for (Level x = rule.from; x <= rule.to; ++x) {
      cost_[index(x)] = on_arrival + times(hire_cost_, rule.hire_up_to - x);
    }
  }
}

Decision MpfrRecursion::decide(Level bound) const {
  const Real& largest_J = *std::max_element(J_.begin(), J_.begin() + bound + 1);
  const Real largest = largest_J + times(hire_cost_, bound) + fixed_cost_;
  const Real margin = times(largest * rounded_.relative_error, 2);
  DecisionScan<Real> scan(fixed_cost_, margin, margin, bound, G(bound));
  for (Level x = bound; x-- > 0;) {
    scan.visit(x, G(x));
  }
  return scan.decision();
}

Bounded<Real> MpfrRecursion::cost(Level staff) const {
  return {cost_[index(staff)], cost_[index(staff)] * rounded_.relative_error};
}

Table<Real> MpfrRecursion::table(LevelRange levels, const Reporter& report) const {
  const Period& period = instance_.period(period_);
  const Rational survival = to_rational(period.survival);
  std::vector<Real> g;
  for (Level x = 0; x <= levels.to; ++x) {
    g.push_back(rounded_(Rational(std::max<Level>(period.required_staff - x, 0))));
  }
  thin_in_place(g, survival, rounded_.bits, report);

  const Real pay = rounded_(to_rational(period.salary) * survival);
  const Real penalty = rounded_(period.penalty);
  Table<Real> table{period_};
  Real largest;
  for (Level y = levels.from; y <= levels.to; ++y) {
    const Real& shortage = g[index(y)];
    table.rows.push_back({y, shortage, times(pay, y) + penalty * shortage, G(y), cost_[index(y)]});
    largest = std::max({largest, shortage, table.rows.back().G});  // G is at least L and C.
  }
  table.error = largest * rounded_.relative_error;
  return table;
}

}  // namespace headcount::detail

#include "mpfr/recursion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/decision_scan.hpp>
#include <headcount/detail/rounding.hpp>

#include "mpfr/thinning.hpp"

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

// These work in place, where Real's operators would allocate.
void add(Real& sum, const Real& left, const Real& right) {
  mpfr_add(sum.get(), left.get(), right.get(), MPFR_RNDN);
}

void keep_least(Real& least, const Real& value) {
  if (mpfr_cmp(value.get(), least.get()) < 0) {
    mpfr_set(least.get(), value.get(), MPFR_RNDN);
  }
}

}  // namespace

// A period is one stage. Besides the thinning, it rounds fewer than 8 times for each level.
mp::Precision precision_for(const Instance& instance, const Steps& steps, int digits) {
  return {digits, real(std::ssize(steps)), real(steps.front().top + 1), price_range_bits(instance)};
}

Real MpfrRecursion::times(const Real& price, Level count) const {
  Real result = price;
  mpfr_mul_si(result.get(), price.get(), static_cast<long>(count), MPFR_RNDN);
  return result;
}

Real MpfrRecursion::G(Level y) const { return J_[index(y)] + times(hire_cost_, y); }

Decision MpfrRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const Period& period = instance_.period(period_);
  fixed_cost_ = rounded_(period.fixed_cost);
  hire_cost_ = rounded_(period.hire_cost);
  turn_C_into_f(period, step.top);
  J_.resize(cost_.size(), rounded_.zero());
  mp::Operand f(cost_, rounded_);
  thin(f, to_rational(period.survival), {0, step.top}, J_, report);

  if (step.rules) {
    follow(*step.rules);
    return {};
  }
  minimise();
  return decide(step.bound);
}

void MpfrRecursion::turn_C_into_f(const Period& period, Level top) {
  cost_.resize(index(top + 1), rounded_.zero());  // After the last period, this makes C zero.
  if (const Real discount = rounded_(instance_.discount()); instance_.discount() != 1) {
    for (Real& value : cost_) {
      mpfr_mul(value.get(), value.get(), discount.get(), MPFR_RNDN);
    }
  }
  // Two lines, each walked upwards from its lower end.
  const auto add_line = [this](Level first, Level last, const Rational& at_first,
                               const Rational& slope) {
    const Level step = slope < 0 ? -1 : 1;
    const Real rise = rounded_(abs(slope));
    Real line = rounded_(slope < 0 ? at_first + slope * (last - first) : at_first);
    for (Level x = slope < 0 ? last : first; first <= x && x <= last; x += step) {
      add(cost_[index(x)], cost_[index(x)], line);
      add(line, line, rise);
    }
  };
  const Level need = period.required_staff;
  const Rational salary = to_rational(period.salary);
  const Rational penalty = to_rational(period.penalty);
  add_line(0, std::min(need - 1, top), penalty * need, salary - penalty);
  add_line(need, top, salary * need, salary);
}

// By the true minimum and not by the decision, so that a near-tie costs no accuracy.
void MpfrRecursion::minimise() {
  Real onward = J_.back();  // The least of c (y - x) + J(y) over y >= x.
  for (std::size_t x = J_.size(); x-- > 0;) {
    keep_least(onward, J_[x]);
    add(cost_[x], onward, fixed_cost_);
    keep_least(cost_[x], J_[x]);
    add(onward, onward, hire_cost_);
  }
}

void MpfrRecursion::follow(const std::vector<Rule>& rules) {
  for (std::size_t x = 0; x < J_.size(); ++x) {
    mpfr_set(cost_[x].get(), J_[x].get(), MPFR_RNDN);
  }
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
  return {rounded_.deliver(cost_[index(staff)]), cost_[index(staff)] * rounded_.relative_error};
}

Table<Real> MpfrRecursion::table(LevelRange levels, const Reporter& report) const {
  const Period& period = instance_.period(period_);
  const Rational survival = to_rational(period.survival);
  const Level need = period.required_staff;
  std::vector<Real> missing(index(levels.to + 1), rounded_.zero());
  for (Level x = 0; x <= std::min(need, levels.to); ++x) {
    mpfr_set_si(missing[index(x)].get(), static_cast<long>(need - x), MPFR_RNDN);
  }
  std::vector<Real> g(index(levels.to - levels.from + 1), rounded_.zero());
  mp::Operand f(missing, rounded_);
  thin(f, survival, levels, g, report);

  const Real pay = rounded_(to_rational(period.salary) * survival);
  const Real penalty = rounded_(period.penalty);
  Table<Real> table{period_};
  table.rows.reserve(g.size());
  Real largest;
  for (Level y = levels.from; y <= levels.to; ++y) {
    const Real& shortage = g[index(y - levels.from)];
    table.rows.push_back({y, rounded_.deliver(shortage),
                          rounded_.deliver(times(pay, y) + penalty * shortage),
                          rounded_.deliver(G(y)), rounded_.deliver(cost_[index(y)])});
    largest = std::max({largest, shortage, table.rows.back().G});  // G is at least L and C.
  }
  table.error = largest * rounded_.relative_error;
  return table;
}

}  // namespace headcount::detail

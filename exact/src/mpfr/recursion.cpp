#include "mpfr/recursion.hpp"

#include <algorithm>
#include <span>

#include <headcount/detail/rounding.hpp>
#include <headcount/detail/scenarios.hpp>

#include "mpfr/hiring.hpp"
#include "mpfr/thinning.hpp"

namespace headcount::detail {
namespace {

const Real& greatest(std::span<const Real> values) {
  return *std::max_element(values.begin(), values.end());
}

/// A Wide at or below `value`, or at or above it. Those below 2^-100000 count as that much.
Wide to_wide(const Real& value, mpfr_rnd_t direction) {
  constexpr long least = -100'000;
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, value.get(), direction);
  if (exponent < least) {
    return ldexp(Wide(direction == MPFR_RNDU ? 1 : -1), least);
  }
  return ldexp(Wide(mantissa), static_cast<int>(exponent));
}

}  // namespace

Decision MpfrRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const Period& period = instance_.period(period_);
  const std::size_t parts = may_decline(period) ? 2 : 1;
  turn_C_into_f(period, step.top);
  J_.resize(cost_.size(), rounded_.zero());
  mp::Operand f(cost_, rounded_);
  thin(f, scenarios(instance_, period_), {0, step.top}, J_, report.part(0, parts));

  mp::Hiring hiring(period, rounded_, J_, cost_);
  if (step.rules) {
    hiring.follow(*step.rules, report.part(1, 2));
    return {};
  }
  const Real largest = greatest(std::span(J_).first(index(step.bound + 1))) +
                       mp::times(rounded_(period.hire_cost), step.bound) +
                       rounded_(period.fixed_cost);
  const Real tolerance = mp::times(largest * rounded_.relative_error, 2);
  Decision decision =
      hiring.optimise(step.bound, tolerance, mp::times(error_at(largest), 2), report.part(1, 2));
  if (!decision.certain) {
    loss_ = loss_ + mp::times(tolerance, 4);  // Whether to hire, how many, and the roundings.
  }
  return decision;
}

void MpfrRecursion::turn_C_into_f(const Period& period, Level top) {
  cost_.resize(index(top + 1), rounded_.zero());  // After the last period, this makes C zero.
  if (const Real discount = rounded_(instance_.discount()); instance_.discount() != 1) {
    for (Real& value : cost_) {
      mp::multiply(value, value, discount);
    }
    doubt_ = doubt_ * discount;
    loss_ = loss_ * discount;
  }
  // Two lines, each walked upwards from its lower end.
  const auto add_line = [this](Level first, Level last, const Rational& at_first,
                               const Rational& slope) {
    const Level step = slope < 0 ? -1 : 1;
    const Real rise = rounded_(abs(slope));
    Real line = rounded_(slope < 0 ? at_first + slope * (last - first) : at_first);
    for (Level x = slope < 0 ? last : first; first <= x && x <= last; x += step) {
      mp::add(cost_[index(x)], cost_[index(x)], line);
      mp::add(line, line, rise);
    }
  };
  const Level need = period.required_staff;
  const Rational salary = to_rational(period.salary);
  const Rational penalty = to_rational(period.penalty);
  add_line(0, std::min(need - 1, top), penalty * need, salary - penalty);
  add_line(need, top, salary * need, salary);
}

Bounded<Real> MpfrRecursion::cost(Level staff) const {
  const Real& value = cost_[index(staff)];
  return {rounded_.deliver(value), error_at(value) + loss_};
}

BoundedValues<Real> MpfrRecursion::costs() const {
  return {cost_, error_at(greatest(cost_)) + loss_};
}

void MpfrRecursion::start_from(const BoundedValues<Real>& terminal) {
  cost_.assign(terminal.values.size(), rounded_.zero());
  for (std::size_t x = 0; x < cost_.size(); ++x) {
    mp::assign(cost_[x], terminal.values[x]);
  }
  mp::assign(doubt_, terminal.error);
}

Bounded<Wide> MpfrRecursion::slopes(CostFunction of, LevelRange levels) const {
  if (cost_.empty()) {
    return {};
  }
  const std::span<const Real> values =
      std::span(of == CostFunction::C ? cost_ : J_)
          .subspan(index(levels.from), index(levels.to - levels.from + 2));
  Real step = rounded_.zero();
  Real least = step;
  mpfr_set_inf(least.get(), 1);
  for (std::size_t i = 0; i + 1 < values.size(); ++i) {
    mpfr_sub(step.get(), values[i + 1].get(), values[i].get(), MPFR_RNDD);
    mp::keep_least(least, step);
  }
  return {to_wide(least, MPFR_RNDD), to_wide(mp::times(error_at(greatest(values)), 2), MPFR_RNDU)};
}

Table<Real> MpfrRecursion::table(LevelRange levels, const Reporter& report) const {
  const Period& period = instance_.period(period_);
  const std::vector<Scenario> cases = scenarios(instance_, period_);
  const Level need = period.required_staff;
  std::vector<Real> missing(index(levels.to + 1), rounded_.zero());
  for (Level x = 0; x <= std::min(need, levels.to); ++x) {
    mpfr_set_si(missing[index(x)].get(), static_cast<long>(need - x), MPFR_RNDN);
  }
  std::vector<Real> g(index(levels.to - levels.from + 1), rounded_.zero());
  mp::Operand f(missing, rounded_);
  thin(f, cases, levels, g, report);

  const Real hire_cost = rounded_(period.hire_cost);
  const Real penalty = rounded_(period.penalty);
  Real pay;  // For each employee.
  Table<Real> table{period_};
  table.rows.reserve(g.size());
  Real largest;
  for (Level y = levels.from; y <= levels.to; ++y) {
    if (y == levels.from || (y <= need && has_workload(period))) {
      pay = rounded_(to_rational(period.salary) * mean_survival(cases, y));
    }
    const Real& shortage = g[index(y - levels.from)];
    const Real G = J_[index(y)] + mp::times(hire_cost, y);
    table.rows.push_back({y, rounded_.deliver(shortage),
                          rounded_.deliver(mp::times(pay, y) + penalty * shortage),
                          rounded_.deliver(G), rounded_.deliver(cost_[index(y)])});
    largest = std::max({largest, shortage, G, cost_[index(y)]});  // G is at least L.
  }
  table.error = error_at(largest);
  return table;
}

}  // namespace headcount::detail

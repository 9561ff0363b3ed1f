#include "mpfr/recursion.hpp"

#include <algorithm>
#include <span>

#include <headcount/detail/rounding.hpp>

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

/// Adds salary × x + penalty × shortage(x) to each value. Each piece is walked upwards from its
/// lower end, which is rounded from its exact value, so nothing is subtracted.
void add_own_cost(std::span<Real> values, const Rational& salary, const Rational& penalty,
                  const Shortage& shortage, const mp::Precision& rounded) {
  const auto add_line = [&](LevelRange levels, const Rational& at_zero, const Rational& slope) {
    const Level step = slope < 0 ? -1 : 1;
    const Real rise = rounded(abs(slope));
    Level x = slope < 0 ? levels.to : levels.from;
    for (Real line = rounded(at_zero + slope * x); levels.from <= x && x <= levels.to; x += step) {
      mp::add(values[index(x)], values[index(x)], line);
      mp::add(line, line, rise);
    }
  };
  const Level top = std::ssize(values) - 1;
  shortage.for_each_piece(top, [&](LevelRange levels, const Shortage::Piece& piece) {
    const Rational price = penalty * to_rational(piece.rate);
    add_line(levels, price * to_rational(piece.root) * shortage.need, salary - price);
  });
  add_line({shortage.end(), top}, 0, salary);
}

}  // namespace

Decision MpfrRecursion::step(const Step& step, const Reporter& report) {
  period_ = step.period;
  const auto& [own, leaving, choices] = model_.stage(period_);
  const std::size_t parts = choices.acceptance ? 2 : 1;
  turn_C_into_f(own, step.top);
  J_.resize(cost_.size(), rounded_.zero());
  mp::Operand f(cost_, rounded_);
  thin(f, leaving, {0, step.top}, J_, report.part(0, parts));

  mp::Hiring hiring(choices, rounded_, J_, cost_);
  if (step.rules) {
    hiring.follow(*step.rules, report.part(1, 2));
    return {};
  }
  const Real largest = greatest(std::span(J_).first(index(step.bound + 1))) +
                       mp::times(rounded_(choices.hire_cost), step.bound) +
                       rounded_(choices.fixed_cost);
  const Real tolerance = mp::times(largest * rounded_.relative_error, 2);
  Decision decision =
      hiring.optimise(step.bound, tolerance, mp::times(error_at(largest), 2), report.part(1, 2));
  if (!decision.certain) {
    loss_ = loss_ + mp::times(tolerance, 4);  // Whether to hire, how many, and the roundings.
  }
  return decision;
}

void MpfrRecursion::turn_C_into_f(const OwnCost& own, Level top) {
  cost_.resize(index(top + 1), rounded_.zero());  // After the last period, this makes C zero.
  if (const Real discount = rounded_(model_.discount); model_.discount != 1) {
    for (Real& value : cost_) {
      mp::multiply(value, value, discount);
    }
    doubt_ = doubt_ * discount;
    loss_ = loss_ * discount;
  }
  add_own_cost(cost_, to_rational(own.salary), to_rational(own.penalty), own.charged, rounded_);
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
  const auto& [own, leaving, choices] = model_.stage(period_);

  const auto thinned = [&](const Shortage& shortage) {
    std::vector<Real> values(index(levels.to + 1), rounded_.zero());
    add_own_cost(values, 0, 1, shortage, rounded_);
    std::vector<Real> means(index(levels.to - levels.from + 1), rounded_.zero());
    mp::Operand f(values, rounded_);
    thin(f, model_.stage(period_).leaving, levels, means, report);
    return means;
  };
  const std::vector<Real> g = thinned(own.shortage);
  const std::vector<Real> charged =
      own.charged == own.shortage ? std::vector<Real>() : thinned(own.charged);
  const Level calm = leaving.calm();

  const Real hire_cost = rounded_(choices.hire_cost);
  const Real penalty = rounded_(own.penalty);
  Real pay;  // For each employee.
  Table<Real> table{period_};
  table.rows.reserve(g.size());
  Real largest;
  for (Level y = levels.from; y <= levels.to; ++y) {
    if (y == levels.from || y <= calm) {
      pay = rounded_(to_rational(own.salary) * leaving.survival_at(y));
    }
    const Real& shortage = g[index(y - levels.from)];
    const Real& paid_for = charged.empty() ? shortage : charged[index(y - levels.from)];
    const Real G = J_[index(y)] + mp::times(hire_cost, y);
    table.rows.push_back({y, rounded_.deliver(shortage),
                          rounded_.deliver(mp::times(pay, y) + penalty * paid_for),
                          rounded_.deliver(G), rounded_.deliver(cost_[index(y)])});
    largest = std::max({largest, shortage, G, cost_[index(y)]});  // G is at least L.
  }
  table.error = error_at(largest);
  return table;
}

}  // namespace headcount::detail

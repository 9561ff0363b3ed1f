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

Decision MpfrRecursion::step(const Task& task, const Reporter& report) {
  stage_ = &task.stage;
  period_ = task.period;
  const auto& [own, leaving, choices] = task.stage;
  const std::size_t parts = choices.acceptance ? 2 : 1;
  turn_C_into_f(task);
  J_.resize(cost_.size(), rounded_.zero());
  mp::Operand f(cost_, rounded_);
  thin(f, leaving, {0, task.top}, J_, report.part(0, parts));

  mp::Hiring hiring(choices, rounded_, J_, cost_);
  if (task.given != nullptr) {
    hiring.follow(*task.given, report.part(1, 2));
    return {};
  }
  const Real largest = greatest(std::span(J_).first(index(task.bound + 1))) +
                       mp::times(rounded_(choices.hire_cost), task.bound) +
                       rounded_(choices.fixed_cost);
  const Real tolerance = mp::times(largest * rounded_.relative_error, 2);
  Decision decision =
      hiring.optimise(task.bound, tolerance, mp::times(error_at(largest), 2), report.part(1, 2));
  if (!decision.certain) {
    loss_ = loss_ + mp::times(tolerance, 4);  // Whether to hire, how many, and the roundings.
  }
  if (choices.dismissal_cost) {
    const Real highest = greatest(J_) + mp::times(rounded_(*choices.dismissal_cost), task.top);
    const Real tied = mp::times(highest * rounded_.relative_error, 2);
    const bool hires_are_certain = decision.certain;
    decision =
        hiring.add_dismissals(std::move(decision.policy), tied, mp::times(error_at(highest), 2));
    loss_ = decision.certain ? loss_ : loss_ + mp::times(tied, 4);
    decision.certain = decision.certain && hires_are_certain;
  }
  return decision;
}

void MpfrRecursion::blend(Blend<MpfrRecursion> terms, Level top) {
  cost_.assign(index(top + 1), rounded_.zero());
  doubt_ = loss_ = rounded_.zero();
  Real term = rounded_.zero();
  for (const auto& [exact_weight, other] : terms) {
    const Real weight = rounded_(exact_weight);
    for (std::size_t x = 0; x < std::min(cost_.size(), other.cost_.size()); ++x) {
      mp::multiply(term, other.cost_[x], weight);
      if (mp::is_zero(term) && !mp::is_zero(other.cost_[x])) {
        mp::refuse_exponent();
      }
      mp::add(cost_[x], cost_[x], term);
    }
    doubt_ = doubt_ + weight * other.doubt_;
    loss_ = loss_ + weight * other.loss_;
  }
}

void MpfrRecursion::turn_C_into_f(const Task& task) {
  const OwnCost& own = task.stage.own;
  cost_.resize(index(task.top + 1), rounded_.zero());  // After the last period, this makes C zero.
  if (const Real discount = rounded_(task.discount); task.discount != 1) {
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

void MpfrRecursion::start_from(std::span<const Real> values, const Real& error) {
  cost_.assign(values.size(), rounded_.zero());
  for (std::size_t x = 0; x < cost_.size(); ++x) {
    mp::assign(cost_[x], values[x]);
  }
  mp::assign(doubt_, error);
}

Slopes MpfrRecursion::slopes(CostFunction of, LevelRange levels) const {
  if (cost_.empty()) {
    return {};
  }
  const std::span<const Real> values =
      std::span(of == CostFunction::C ? cost_ : J_)
          .subspan(index(levels.from), index(levels.to - levels.from + 2));
  Real step = rounded_.zero();
  Real least = step;
  Real most = step;
  mpfr_set_inf(least.get(), 1);
  mpfr_set_inf(most.get(), -1);
  for (std::size_t i = 0; i + 1 < values.size(); ++i) {
    mpfr_sub(step.get(), values[i + 1].get(), values[i].get(), MPFR_RNDD);
    mp::keep_least(least, step);
    if (most < step) {
      mp::assign(most, step);
    }
  }
  mpfr_nextabove(most.get());
  return {to_wide(least, MPFR_RNDD), to_wide(most, MPFR_RNDU),
          to_wide(mp::times(error_at(greatest(values)), 2), MPFR_RNDU)};
}

Table<Real> MpfrRecursion::table(LevelRange levels, const Reporter& report) const {
  const auto& [own, leaving, choices] = *stage_;

  const auto thinned = [&](const Shortage& shortage) {
    std::vector<Real> values(index(levels.to + 1), rounded_.zero());
    add_own_cost(values, 0, 1, shortage, rounded_);
    std::vector<Real> means(index(levels.to - levels.from + 1), rounded_.zero());
    mp::Operand f(values, rounded_);
    thin(f, stage_->leaving, levels, means, report);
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

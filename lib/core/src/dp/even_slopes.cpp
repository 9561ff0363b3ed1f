#include "dp/even_slopes.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/scenarios.hpp>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

// A prime marks the next period. With X = Bin(y, q),
//
//   ΔJ(y) = q (h - π P(X < W) + α E ΔC'(X)).
//
// Where X is mostly below s', write ΔC' as -c' plus a tail, and stop. Otherwise write it as ΔJ'
// plus a tail, and expand ΔJ' in turn: two thinnings make one, so X stays a binomial of y. Each
// P(X < W) is 0 or 1 plus a tail, or is 1/2 by symmetry. All but the tails is then summed exactly.

namespace headcount::detail {
namespace {

constexpr std::size_t most_periods = 256;
constexpr unsigned most_bits = 4096;

/// The expansion of a slope, for all y in a range at once.
class Expansion {
 public:
  Expansion(LevelRange steps, const Number& hire_cost) : steps_(steps), exact_(exact(hire_cost)) {}

  void survive(const Period& period) {
    chance_ = chance_.then(Chance::of(period));
    survival_ *= exact(period.survival);
    weigh(period.survival);
  }

  void weigh(const Number& factor) {
    weight_ *= exact(factor);
    rounded_weight_ *= to_wide(factor);
    known_ = known_ && msb(denominator(weight_)) <= most_bits;
  }

  bool is_mostly_below(Level level) const { return chance_.stay * real(steps_.from) < real(level); }

  void add_pay(const Period& period) {
    const Level need = period.required_staff;
    const Wide penalty = to_wide(period.penalty);
    const bool at_median = steps_.from == 2 * need - 1 && steps_.to == steps_.from;
    add(exact(period.salary));
    if (at_median && 2 * survival_ == 1) {
      add(-exact(period.penalty) / 2);
    } else if (is_mostly_below(need)) {
      add(-exact(period.penalty));
      add_tail({.edge = need, .outward = +1, .range = {1, 1}}, penalty);
    } else {
      add_tail({.edge = need - 1, .outward = -1, .range = {-1, -1}}, penalty);
    }
  }

  void add(const Rational& cost) { exact_ += weight_ * cost; }

  void add_tail(const TailFunction& f, const Wide& unit) {
    const Wide scale = rounded_weight_ * unit;
    const auto mean = scale == 0 ? Enclosure{} : tail_mean(f, steps_, chance_);
    known_ = known_ && mean;
    if (mean) {
      tails_ = plus(tails_, {scale * mean->low, scale * mean->high});
    }
  }

  /// False once a term could not be enclosed.
  bool is_known() const { return known_; }

  std::optional<Enclosure> total() const {
    const Wide plain = to_wide(to_number(exact_));
    return known_ ? std::optional(plus(tails_, {plain, plain})) : std::nullopt;
  }

 private:
  /// Widening each term covers the Wide roundings of its weight and of all the sums.
  static Enclosure plus(const Enclosure& sum, const Enclosure& term) {
    return {sum.low + (term.low - bound_slack * abs(term.low)),
            sum.high + (term.high + bound_slack * abs(term.high))};
  }

  LevelRange steps_;
  Chance chance_;
  Rational survival_ = 1;
  Rational weight_ = 1;  ///< `survival_`, discounted.
  Wide rounded_weight_ = 1;
  Rational exact_;
  Enclosure tails_;
  bool known_ = true;
};

}  // namespace

void EvenSlopes::remember(const Solved& period) {
  const auto& [C, J, top, error, hire_cost, free, s] = period;
  // A departure has at most four values, and takes 3 roundings of their total size.
  const double size = 2 * (C.magnitude + J.magnitude) + hire_cost + 4 * error;
  const double most = size * (1 + 4 * roundoff);
  const double each_error = 4 * error + 4 * roundoff * size + underflow_error;
  // With no fixed cost, one more employee saves at most the cost of a hire.
  Departures departures{{s - 1, -1, {-most, most}, {}, each_error},
                        {s - 1, +1, {free ? 0 : -most, most}, {}, each_error}};
  if (s > 0) {
    // In a far tail, four deviations or more leave little weight for the values beyond.
    const Level width = 8 + 2 * static_cast<Level>(std::sqrt(real(s)));
    std::vector<double>& below = departures.from_keeping.near;
    std::vector<double>& above = departures.from_hiring.near;
    below.resize(index(std::min(width, s)));
    above.resize(index(std::min(width, top + 1 - s)));
    for (Level x = s - 1; double& value : below) {
      value = (period.C(x + 1) - period.C(x)) - (period.J(x + 1) - period.J(x));
      --x;
    }
    for (Level x = s - 1; double& value : above) {
      value = (period.C(x + 1) - period.C(x)) + hire_cost;
      ++x;
    }
  }
  later_.push_front(std::move(departures));
  later_.resize(std::min(later_.size(), most_periods));
}

void EvenSlopes::open_the_end() {
  forget();
  open_ended_ = true;
}

std::optional<Enclosure> EvenSlopes::enclose(std::size_t t, LevelRange steps) const {
  if (!instance_.data().turnover_shocks.empty()) {
    return std::nullopt;
  }
  Expansion slope(steps, instance_.period(t).hire_cost);
  for (std::size_t k = t; slope.is_known() && !has_workload(instance_.period(k)); ++k) {
    slope.survive(instance_.period(k));
    slope.add_pay(instance_.period(k));
    if (k - t == later_.size()) {
      return k == instance_.horizon() && !open_ended_ ? slope.total() : std::nullopt;
    }
    slope.weigh(instance_.discount());
    const auto& [from_keeping, from_hiring] = later_[k - t];
    if (slope.is_mostly_below(from_hiring.edge)) {
      slope.add(-exact(instance_.period(k + 1).hire_cost));
      slope.add_tail(from_hiring, unit_);
      return slope.total();
    }
    slope.add_tail(from_keeping, unit_);
  }
  return std::nullopt;
}

}  // namespace headcount::detail

#include "mpfr/law.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail::mp {
namespace {

void scale(Real& value, Level numerator, Level denominator) {
  mpfr_mul_ui(value.get(), value.get(), static_cast<unsigned long>(numerator), MPFR_RNDN);
  mpfr_div_ui(value.get(), value.get(), static_cast<unsigned long>(denominator), MPFR_RNDN);
}

}  // namespace

Law::Law(Real odds) : odds_(std::move(odds)) {
  // Odds past these limits move a mean or a variance by far less than `band` allows for.
  const double ratio = std::clamp(to_double(odds_), 0x1p-100, 0x1p100);
  stay_ = ratio / (1 + ratio);
  leave_ = 1 / (1 + ratio);
}

double Law::deviation(Level trials) const { return std::sqrt(real(trials) * stay_ * leave_); }

Level Law::mode(Level trials) const {
  return std::min(trials, static_cast<Level>(real(trials + 1) * stay_));
}

// By Bernstein's inequality, each tail past t has at most exp(-t² / (2σ² + 2t/3)). One more level
// on each side covers the roundings here.
LevelRange Law::band(Level trials, Exponent bits) const {
  const double third = real(bits + 1) * std::numbers::ln2 / 3;
  const double mean = real(trials) * stay_;
  const double reach = third + std::sqrt(third * third + 6 * third * mean * leave_) + 1;
  return {static_cast<Level>(std::max(mean - reach, 0.0)),
          static_cast<Level>(std::min(mean + reach, real(trials)))};
}

// A binomial grows with its trials.
LevelRange Law::band(LevelRange trials, Exponent bits) const {
  return {band(trials.from, bits).from, band(trials.to, bits).to};
}

void Law::step_up(Real& weight, Level trials, Level k) const {
  multiply(weight, weight, odds_);
  scale(weight, trials - k, k + 1);
}

void Law::step_down(Real& weight, Level trials, Level k) const {
  mpfr_div(weight.get(), weight.get(), odds_.get(), MPFR_RNDN);
  scale(weight, k, trials - k + 1);
}

// From the mode outwards, so that a weight can only underflow, and is then negligible.
std::vector<Real> Law::row(Level trials, LevelRange values) const {
  std::vector<Real> weights(index(values.to - values.from + 1), Real(1, odds_.bits()));
  const auto weight = [&](Level k) -> Real& { return weights[index(k - values.from)]; };
  for (Level k = mode(trials); k < values.to; ++k) {
    assign(weight(k + 1), weight(k));
    step_up(weight(k + 1), trials, k);
  }
  for (Level k = mode(trials); k > values.from; --k) {
    assign(weight(k - 1), weight(k));
    step_down(weight(k - 1), trials, k);
  }
  Real total(0, odds_.bits());
  for (const Real& term : weights) {
    add(total, total, term);
  }
  mpfr_ui_div(total.get(), 1, total.get(), MPFR_RNDN);
  for (Real& term : weights) {
    multiply(term, term, total);
  }
  return weights;
}

// From the mode outwards. Weights fall from there, so each side stops once trials + 1 times its
// weight times the ceiling is 2^-(accuracy + 5) of the sum. Even less is then missing from the
// total.
Real Law::mean(std::span<const Real> values, Exponent ceiling, Exponent accuracy) const {
  const Level trials = std::ssize(values) - 1;
  const Level start = mode(trials);
  Real sum = values[index(start)];
  if (is_zero(sum) && std::all_of(values.begin(), values.end(), is_zero)) {
    return sum;
  }
  const Exponent margin =
      accuracy + 6 + static_cast<Exponent>(std::bit_width(index(trials))) + ceiling;
  const Exponent safe = safe_exponent();
  const Real one(1, odds_.bits());
  Real total = one;
  Real term = one;
  for (const Level step : {-1, 1}) {
    Real weight = one;
    for (Level k = start; k != (step < 0 ? 0 : trials) &&
                          (is_zero(sum) || exponent(weight) + margin > exponent(sum));
         k += step) {
      step < 0 ? step_down(weight, trials, k) : step_up(weight, trials, k);
      check_exponent(weight, safe);
      multiply(term, weight, values[index(k + step)]);
      add(sum, sum, term);
      add(total, total, weight);
    }
  }
  // A term that underflowed is negligible in any sum that passes.
  if (is_zero(sum) || exponent(sum) < -safe) {
    refuse_exponent();
  }
  return sum / total;
}

}  // namespace headcount::detail::mp

#pragma once

#include <span>
#include <vector>

#include <headcount/results.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail::mp {

/// The laws of Binomial(trials, q) for one q strictly between 0 and 1.
class Law {
 public:
  /// From q / p, whose precision is that of all weights.
  explicit Law(Real odds);

  const Real& odds() const { return odds_; }
  double stay() const { return stay_; }
  double deviation(Level trials) const;

  /// Within 1 of the likeliest value.
  Level mode(Level trials) const;

  /// The values taken, but for a probability below 2^-bits. They include the mean.
  LevelRange band(Level trials, Exponent bits) const;

  /// The same for each number of `trials` at once.
  LevelRange band(LevelRange trials, Exponent bits) const;

  /// Turns a multiple of the probability of k into that of k + 1, or of k - 1, in 3 roundings.
  void step_up(Real& weight, Level trials, Level k) const;
  void step_down(Real& weight, Level trials, Level k) const;

  /// The probabilities of `values`, given that one of them is taken. They must include the mode.
  /// Each has at most 7 trials + 2 roundings.
  std::vector<Real> row(Level trials, LevelRange values) const;

  /// E f(Binomial(trials, q)) for the f with `values` on 0..trials, which must be from 0 to
  /// 2^ceiling. It is within a relative 2^-(accuracy + 3), besides 8 trials + 2 roundings. Throws
  /// LimitError when that would take an exponent that is not safe.
  Real mean(std::span<const Real> values, Exponent ceiling, Exponent accuracy) const;

 private:
  Real odds_;
  double stay_;
  double leave_;
};

}  // namespace headcount::detail::mp

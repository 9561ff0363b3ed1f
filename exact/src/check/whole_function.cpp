#include "whole_function.hpp"

#include <utility>

namespace headcount::detail {

WholeFunction::WholeFunction(const Fractions& f)
    : values_(f.numerators.begin(), f.numerators.end()), scale_(f.denominator) {}

template <class Witness>
std::optional<Witness> WholeFunction::unscaled(Check<Witness> check) const {
  if (check.witness) {
    check.witness->amount /= scale_;
  }
  return std::move(check.witness);
}

std::optional<ConvexityWitness> WholeFunction::not_convex() const {
  return unscaled(check_convex(values_));
}

std::optional<ConvexityWitness> WholeFunction::not_k_convex(const Rational& K) const {
  return unscaled(check_k_convex(values_, K * scale_));
}

std::optional<ConvexityWitness> WholeFunction::not_binomial_k_convex(const Rational& K,
                                                                     const Number& p,
                                                                     const Control& control) const {
  return unscaled(check_binomial_k_convex(values_, K * scale_, p, control));
}

std::optional<ShapeWitness> WholeFunction::not_s_S(const Rational& K, Level first) const {
  const std::vector<Rational> rest(values_.begin() + static_cast<std::ptrdiff_t>(first),
                                   values_.end());
  std::optional<ShapeWitness> witness = unscaled(check_s_S(rest, K * scale_));
  if (witness) {
    witness->x += first;
    witness->hire_up_to += first;
    witness->expected += first;
  }
  return witness;
}

}  // namespace headcount::detail

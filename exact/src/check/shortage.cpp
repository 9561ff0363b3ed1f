#include "shortage.hpp"

namespace headcount::detail {

Shortage::Shortage(Level need, const Rational& survival, Level top) : survival_(survival) {
  const Integer total = denominator(survival);
  const Integer stay = numerator(survival);
  const Integer leave = total - stay;
  Integer rest = pow(total, static_cast<unsigned>(top));  // total^(top - y)
  scale_ = Rational(rest);

  std::vector<Integer> weights;  // total^y P(k of y stay), for each k below the need.
  for (Level y = 0; y <= top; ++y) {
    if (y < need) {
      weights.emplace_back(y == 0 ? 1 : 0);
    }
    for (std::size_t k = weights.size(); y > 0 && k-- > 0;) {
      weights[k] *= leave;
      if (k > 0) {
        mpz_addmul(weights[k].backend().data(), weights[k - 1].backend().data(),
                   stay.backend().data());
      }
    }
    // Summing P(X <= k) over k < W gives E (W - X)+. Past k = y that probability is one.
    Integer chance = 0;
    Integer mean = 0;
    for (const Integer& weight : weights) {
      chance += weight;
      mean += chance;
    }
    mean += chance * (need - std::ssize(weights));
    mean_.emplace_back(mean * rest);
    chance_.emplace_back(chance * rest);
    rest /= total;
  }
}

std::optional<LevelWitness> Shortage::forward_difference_mismatch(std::vector<Rational> g) const {
  for (Rational& value : g) {
    value *= scale_;
  }
  return scaled_mismatch(g);
}

std::optional<LevelWitness> Shortage::forward_difference_mismatch() const {
  return scaled_mismatch(mean_);
}

std::optional<ConvexityWitness> Shortage::bump() const {
  auto witness = check_convex(mean_).witness;
  if (witness) {
    witness->amount /= scale_;
  }
  return witness;
}

std::optional<LevelWitness> Shortage::scaled_mismatch(const std::vector<Rational>& g) const {
  for (std::size_t y = 0; y + 1 < g.size(); ++y) {
    if (const Rational gap = g[y + 1] - g[y] + survival_ * chance_[y]; gap != 0) {
      return LevelWitness{static_cast<Level>(y), abs(gap) / scale_};
    }
  }
  return std::nullopt;
}

}  // namespace headcount::detail

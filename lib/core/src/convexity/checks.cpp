#include "convexity/checks.hpp"

#include <fmt/format.h>

#include <cmath>

#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

namespace headcount::detail {

void require_fixed_cost(const Rational& K) {
  if (K < 0) {
    throw InputError("K", to_number(K).to_string(), "at least 0");
  }
}

void require_finite(const BoundedValues<double>& f) {
  if (!std::isfinite(f.error) || f.error < 0) {
    throw InputError("the error", fmt::format("{}", f.error), "finite and at least 0");
  }
  check_finite(f.values);
}

std::vector<Rational> exact_values(const BoundedValues<double>& f) {
  require_finite(f);
  return {f.values.begin(), f.values.end()};
}

std::optional<Integer> common_denominator(const std::vector<Rational>& f, Integer start,
                                          std::size_t max_bits) {
  mpz_ptr common = start.backend().data();
  // Thinned values have their longest denominator last, and it is a multiple of most others.
  for (auto value = f.rbegin(); value != f.rend(); ++value) {
    mpz_srcptr denominator = mpq_denref(value->backend().data());
    if (mpz_divisible_p(common, denominator) == 0) {
      mpz_lcm(common, common, denominator);
      if (mpz_sizeinbase(common, 2) > max_bits) {
        return std::nullopt;
      }
    }
  }
  return start;
}

Integer scaled(const Rational& value, const Integer& scale) {
  Integer result;
  mpz_ptr product = result.backend().data();
  mpz_divexact(product, scale.backend().data(), mpq_denref(value.backend().data()));
  mpz_mul(product, product, mpq_numref(value.backend().data()));
  return result;
}

std::vector<Integer> scaled(const std::vector<Rational>& f, const Integer& scale) {
  std::vector<Integer> result;
  result.reserve(f.size());
  for (const Rational& value : f) {
    result.push_back(scaled(value, scale));
  }
  return result;
}

}  // namespace headcount::detail

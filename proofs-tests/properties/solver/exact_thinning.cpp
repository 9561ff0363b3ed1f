#include <headcount/generators.hpp>

#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;
using detail::Integer;

namespace {

Rational paper_sum(const std::vector<Rational>& f, unsigned y, const Rational& q) {
  const Integer stay = numerator(q);
  const Integer leave = denominator(q) - stay;
  Integer ways = 1;
  Rational sum = 0;
  for (unsigned k = 0; k <= y; ++k) {
    sum += f[k] * Integer(ways * pow(stay, k) * pow(leave, y - k));
    ways = ways * (y - k) / (k + 1);
  }
  return sum / pow(denominator(q), y);
}

}  // namespace

TEST_CASE("exact thinning equals the sum with binomial coefficients, through every carry") {
  on_every_simd_target([] {
    for_all(40, [] {
      const Number survival = *rc::gen::oneOf(gen::probabilities(), rc::gen::just(Number("1/2")));
      const Integer all_ones =
          pow(Integer(2), *rc::gen::element(1U, 32U, 64U, 255U, 256U, 2000U)) - 1;
      const bool saturated = *rc::gen::arbitrary<bool>();
      std::vector<Rational> f = *gen::functions(130);
      for (Rational& value : f) {
        value = saturated ? Rational(all_ones) : value * all_ones;
      }
      f[0] = 0;
      const auto values = thin(f, survival, Exact{}).values;
      for (std::size_t y = 0; y < f.size(); ++y) {
        RC_ASSERT(values[y] == paper_sum(f, y, to_rational(survival)));
      }
    });
  });
}

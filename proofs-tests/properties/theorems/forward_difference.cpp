#include "definitions.hpp"

namespace headcount::testing {

namespace {

/// Proposition 1's g(y + 1) - g(y), which is -(1 - p) (1 - F^y(y - W)).
Rational forward_difference(Level y, Level W, const Rational& p) {
  Rational F = 0;
  for (Level leavers = 0; leavers <= y - W; ++leavers) {
    F += pmf(y, p, leavers);
  }
  return -(1 - p) * (1 - F);
}

}  // namespace

TEST_CASE("Proposition 1: the forward difference of g in one period") {
  for_all(200, [] {
    for (const SolvedPeriod& period : solved_periods(*gen::instances())) {
      const Level y = draw(0, last(period.g) - 1);
      RC_ASSERT(
          at(period.g, y + 1) - at(period.g, y) ==
          forward_difference(y, period.data.required_staff, to_rational(period.data.turnover)));
    }
  });
}

TEST_CASE("Proposition 1: the forward difference of g over a hiring cycle") {
  for_all(200, [] {
    const Level W = draw(0, 8);
    Function g = shortfall(W, 14);
    Rational survival = 1;
    for (Level periods = draw(2, 4); periods > 0; --periods) {
      const Rational q = 1 - to_rational(*gen::probabilities());
      g = thinned(g, to_number(q));
      survival *= q;
    }
    for (Level y = 0; y < last(g); ++y) {
      RC_ASSERT(at(g, y + 1) - at(g, y) == forward_difference(y, W, 1 - survival));
    }
  });
}

TEST_CASE("Thinning twice equals thinning once by the product") {
  for_all(300, [] {
    const Function f = *gen::functions();
    const Number q = *gen::probabilities();
    const Number r = *gen::probabilities();
    const Rational product = to_rational(q) * to_rational(r);
    const Function twice = thinned(thinned(f, q), r);
    RC_ASSERT(twice == thinned(f, to_number(product)));
    RC_ASSERT(twice.back() == expectation(f, 0, last(f), product));
  });
}

}  // namespace headcount::testing

#include "definitions.hpp"

namespace headcount::testing {

TEST_CASE("Lemma 1: a non-negative weighted sum of convex functions is convex") {
  for_all(300, [] {
    Function sum(static_cast<std::size_t>(draw(1, 12)));
    for (Level terms = draw(2, 4); terms > 0; --terms) {
      const Function f = *gen::convex_functions(24);
      const Rational weight = draw_weight();
      sum.resize(std::min(sum.size(), f.size()));
      for (std::size_t x = 0; x < sum.size(); ++x) {
        sum[x] += weight * f[x];
      }
    }
    RC_ASSERT(check_convex(sum).holds());
  });
}

TEST_CASE("Lemma 2: g and L are convex") {
  for_all(200, [] {
    for (const SolvedPeriod& period : solved_periods(*gen::instances({.max_need = 10}))) {
      RC_ASSERT(check_convex(period.g).holds());
      RC_ASSERT(check_convex(period.L).holds());
    }
  });
}

TEST_CASE("Lemma 2: the second difference of g is q^2 (H(0) + H(2) - 2 H(1))") {
  for_all(300, [] {
    const SolvedPeriod period = solved_periods(*gen::instances({.max_periods = 1})).front();
    const Level W = period.data.required_staff;
    const Rational p = to_rational(period.data.turnover);
    const Level y = draw(0, last(period.g) - 2);
    const auto H = [&](Level m) {
      Rational sum = 0;
      for (Level leavers = 0; leavers <= y; ++leavers) {
        sum += pmf(y, p, leavers) * std::max<Level>(leavers - y - m + W, 0);
      }
      return sum;
    };
    const Rational second = at(period.g, y + 2) - 2 * at(period.g, y + 1) + at(period.g, y);
    RC_ASSERT(at(period.g, y) == H(0));
    RC_ASSERT(second == (1 - p) * (1 - p) * (H(0) + H(2) - 2 * H(1)));
    RC_ASSERT(second == (1 - p) * (1 - p) * pmf(y, 1 - p, W - 1));
  });
}

}  // namespace headcount::testing

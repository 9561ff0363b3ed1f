#include "definitions.hpp"

namespace headcount::testing {

TEST_CASE("Lemma 3(a): a convex function is 0-convex and K-convex") {
  for_all(300, [] {
    const Function f = *gen::convex_functions();
    RC_ASSERT(check_k_convex(f, 0).holds());
    RC_ASSERT(check_k_convex(f, draw_weight()).holds());
  });
}

TEST_CASE("Lemma 3(b): alpha f + beta g is (alpha K + beta L)-convex") {
  for_all(500, [] {
    const auto [f, K] = *gen::k_convex_functions();
    const auto [g, L] = *gen::k_convex_functions();
    const Rational alpha = draw_weight();
    const Rational beta = draw_weight();
    Function sum;
    for (Level x = 0; x <= std::min(last(f), last(g)); ++x) {
      sum.push_back(alpha * at(f, x) + beta * at(g, x));
    }
    RC_ASSERT(check_k_convex(sum, alpha * K + beta * L).holds());
  });
}

// On 0..n a minimum always exists, which is all that the lemma's growth condition is for.
TEST_CASE("Lemma 3(d): a K-convex function falls until s and never falls by over K after it") {
  for_all(500, [] {
    const auto [f, K] = *gen::k_convex_functions();
    const Level S = std::min_element(f.begin(), f.end()) - f.begin();
    Level s = 0;
    while (at(f, s) > at(f, S) + K) {
      ++s;
    }
    RC_ASSERT(s <= S);
    for (Level x = 0; x < s; ++x) {
      RC_ASSERT(at(f, x) > at(f, x + 1));
    }
    for (Level x = s; x <= last(f); ++x) {
      for (Level z = x; z <= last(f); ++z) {
        RC_ASSERT(at(f, x) <= at(f, z) + K);
      }
    }
    RC_ASSERT(check_s_S(f, K).holds());
  });
}

}  // namespace headcount::testing

#include "definitions.hpp"

namespace headcount::testing {

TEST_CASE("Appendix A: thinning preserves convexity") {
  for_all(500, [] {
    const Function f = *gen::convex_functions();
    RC_ASSERT(check_convex(thinned(f, *gen::probabilities())).holds());
  });
}

TEST_CASE("Lemma 3(c): thinning preserves K-convexity") {
  for_all(500, [] {
    const auto [f, K] = *gen::k_convex_functions();
    RC_ASSERT(check_k_convex(thinned(f, *gen::probabilities()), K).holds());
  });
}

// The proof uses the hypothesis at the survival probability alone. Testing that sharper form, at
// the least K that the hypothesis allows, keeps this from being Lemma 3(c) again.
TEST_CASE("Lemma 4: thinning a Binomial-K-convex function gives a K-convex one") {
  for_all(300, [] {
    const Function f = *gen::functions();
    const Number q = *gen::probabilities();
    Rational K = 0;
    while (const auto witness = check_binomial_k_convex(f, K, q).witness) {
      RC_ASSERT(witness->amount > 0);
      K += witness->amount;
    }
    RC_ASSERT(check_k_convex(thinned(f, q), K).holds());
  });
}

}  // namespace headcount::testing

#include "definitions.hpp"

namespace headcount::testing {

TEST_CASE("Lemma 5: a K-convex function is Binomial-K-convex at every p") {
  for_all(500, [] {
    const auto [f, K] = *gen::k_convex_functions();
    RC_ASSERT(check_binomial_k_convex(f, K, *gen::probabilities()).holds());
  });
}

TEST_CASE("Lemma 5: a function that is not K-convex is not Binomial-K-convex at p = 1") {
  for_all(300, [] {
    const Function f = *gen::functions();
    const Rational least = smallest_K(f);
    RC_PRE(least > 0);
    const Rational K = least * *rc::gen::element(Rational(0), Rational(1) / 2, 1 - Rational(1e-30));
    RC_ASSERT(check_k_convex(f, K).fails());
    RC_ASSERT(check_binomial_k_convex(f, K, 1).fails());
  });
}

}  // namespace headcount::testing

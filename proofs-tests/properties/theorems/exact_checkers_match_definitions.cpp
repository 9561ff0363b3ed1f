#include "definitions.hpp"

namespace headcount::testing {

namespace {

/// Zero, the least K that will do, or one near it on either side.
Rational draw_K(const Rational& least) {
  const Rational hair(1e-40);
  return least * *rc::gen::element<Rational>(0, Rational(1) / 3, 1 - hair, 1, 1 + hair);
}

}  // namespace

TEST_CASE("check_convex finds the first bump") {
  for_all(500, [] {
    const Function f = *gen::functions();
    std::optional<ConvexityWitness> first;
    for (Level x = last(f) - 1; x > 0; --x) {
      if (const Rational amount = excess(f, 0, x, 1, 1); amount > 0) {
        first = {x, 1, 1, amount};
      }
    }
    RC_ASSERT(check_convex(f).witness == first);
    RC_ASSERT(check_convex(f).verdict == (first ? Verdict::fails : Verdict::holds));
  });
}

TEST_CASE("check_k_convex and smallest_K agree with trying every x, a and b") {
  for_all(500, [] {
    Function f = *gen::functions(20);
    if (draw(0, 4) == 4) {  // Denominators so unlike that the checker keeps to fractions.
      for (std::size_t x = 0; x < f.size(); ++x) {
        f[x] += 1 / (Rational(1e30) + x);
      }
    }
    const auto need = worst_violation(f, 0);
    RC_ASSERT(smallest_K(f) == (need ? need->amount : 0));
    const Rational K = draw_K(smallest_K(f));
    const ConvexityCheck check = check_k_convex(f, K);
    RC_ASSERT(check.witness == worst_violation(f, K));
    RC_ASSERT(check.verdict == (check.witness ? Verdict::fails : Verdict::holds));
  });
}

TEST_CASE("check_binomial_k_convex agrees with the sums over A and B") {
  for_all(200, [] {
    const Function f = *gen::functions(8);
    const Number p = *gen::probabilities();
    Rational least = 0;
    while (const auto witness = check_binomial_k_convex(f, least, p).witness) {
      const auto& [x, a, b, amount] = *witness;
      RC_ASSERT(amount > 0);
      RC_ASSERT(amount == binomial_excess(f, least, to_rational(p), x, a, b));
      least += amount;
    }
    RC_ASSERT(is_binomial_k_convex(f, least, to_rational(p)));
    const Rational K = draw_K(least);
    RC_ASSERT(check_binomial_k_convex(f, K, p).verdict ==
              (K < least ? Verdict::fails : Verdict::holds));
  });
}

TEST_CASE("check_s_S on a table agrees with trying every s") {
  for_all(1000, [] {
    std::vector<Level> table;
    const Level S = draw(0, 8);
    const Level s = draw(0, S);
    for (Level x = 0, size = draw(1, 8); x < size; ++x) {
      table.push_back(draw(0, 5) == 5 ? draw(x, 9) : x < s ? S : x);
    }
    const ShapeCheck check = check_s_S(table);
    RC_ASSERT(check.verdict == (is_s_S(table) ? Verdict::holds : Verdict::fails));
    if (check.fails()) {
      const auto& [x, hire_up_to, expected, amount] = *check.witness;
      table.resize(static_cast<std::size_t>(x) + 1);
      RC_ASSERT(table.back() == hire_up_to);
      RC_ASSERT(amount == std::abs(hire_up_to - expected));
      RC_ASSERT(!is_s_S(table));
      table.back() = expected;
      RC_ASSERT(is_s_S(table));
    }
  });
}

TEST_CASE("check_s_S on costs agrees with the table of best decisions") {
  for_all(2000, [] {
    const Function G = *gen::functions();
    const Rational K = draw_weight();
    const ShapeCheck check = check_s_S(G, K);
    ShapeCheck expected = check_s_S(best_decisions(G, K));
    if (auto& witness = expected.witness) {
      witness->amount = at(G, witness->x) - K - at(G, witness->hire_up_to);
    }
    RC_ASSERT(check.verdict == expected.verdict);
    RC_ASSERT(check.witness == expected.witness);
  });
}

}  // namespace headcount::testing

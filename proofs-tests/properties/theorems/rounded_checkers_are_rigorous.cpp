#include <cmath>

#include "definitions.hpp"

namespace headcount::testing {

namespace {

/// A function in doubles with an error, and a K, all at a scale from subnormal to huge.
struct Case {
  BoundedValues<double> f;
  Number K;

  Function exact() const { return {f.values.begin(), f.values.end()}; }
};

Case draw_case(std::size_t max_size) {
  const int exponent = *rc::gen::element(0, 0, 0, -1070, 1000);
  Case result;
  for (const Rational& value :
       *rc::gen::oneOf(gen::functions(max_size), gen::convex_functions(max_size))) {
    result.f.values.push_back(std::ldexp(to_double(value), exponent));
  }
  result.f.error = std::ldexp(*rc::gen::element(0.0, 1e-9, 0.125, 0.25, 1.0), exponent);
  const Rational K = smallest_K(result.exact()) * draw(0, 5) / 4;
  result.K = to_number(K + Rational(result.f.error) * draw(0, 8));
  return result;
}

/// Every function that lies a full error above or below `f` at each level. Each inequality is
/// linear in the values, so these corners include its best case and its worst.
std::vector<Function> corners(const Case& given) {
  std::vector<Function> result{given.exact()};
  const Rational error(given.f.error);
  for (std::size_t x = 0; x < given.f.values.size() && error > 0; ++x) {
    for (std::size_t i = 0, count = result.size(); i < count; ++i) {
      Function raised = result[i];
      raised[x] += error;
      result[i][x] -= error;
      result.push_back(std::move(raised));
    }
  }
  return result;
}

/// Asserts that `check` is true of every corner under `exact_check`, and gives whether all hold.
template <class Check, class ExactCheck>
bool assert_rigorous(const Case& given, const Check& check, const ExactCheck& exact_check) {
  RC_ASSERT(check.witness.has_value() == check.fails());
  bool all_hold = true;
  for (const Function& corner : corners(given)) {
    const Verdict truth = exact_check(corner).verdict;
    RC_ASSERT(check.verdict == truth || check.verdict == Verdict::undecided);
    all_hold = all_hold && truth == Verdict::holds;
  }
  return all_hold;
}

/// Asserts that every corner fails at `witness` by at least its amount.
template <class Excess>
void assert_amount(const Case& given, const ConvexityCheck& check, const Excess& excess_of) {
  if (const auto& witness = check.witness) {
    RC_ASSERT(witness->amount > 0);
    for (const Function& corner : corners(given)) {
      RC_ASSERT(excess_of(corner, witness->x, witness->a, witness->b) >= witness->amount);
    }
  }
}

}  // namespace

TEST_CASE("Convexity of doubles: verdicts are true within the error and holds is sharp") {
  for_all(400, [] {
    const Case given = draw_case(6);
    const ConvexityCheck check = check_convex(given.f);
    RC_ASSERT(check.holds() ==
              assert_rigorous(given, check, [](const Function& f) { return check_convex(f); }));
    assert_amount(given, check,
                  [](const Function& f, auto... xab) { return excess(f, 0, xab...); });
  });
}

TEST_CASE("K-convexity of doubles: verdicts are true within the error and holds is sharp") {
  for_all(500, [] {
    const Case given = draw_case(6);
    const Rational K = to_rational(given.K);
    const ConvexityCheck check = check_k_convex(given.f, given.K);
    RC_ASSERT(check.holds() == assert_rigorous(given, check, [&](const Function& f) {
                return check_k_convex(f, K);
              }));
    assert_amount(given, check,
                  [&](const Function& f, auto... xab) { return excess(f, K, xab...); });
  });
}

TEST_CASE("K-convexity of doubles: the witness is the one that is sure to fail by most") {
  for_all(200, [] {
    const Case given = draw_case(20);
    const Function f = given.exact();
    const Rational K = to_rational(given.K) / 4;
    const Rational error(given.f.error);
    Rational most = 0;
    for (Level x = 1; x < last(f); ++x) {
      for (Level b = 1; b <= x; ++b) {
        for (Level a = 1; x + a <= last(f); ++a) {
          most = std::max(most, excess(f, K, x, a, b) - 2 * error * (a + b) / b);
        }
      }
    }
    const auto witness = check_k_convex(given.f, to_number(K)).witness;
    RC_ASSERT((witness ? witness->amount : 0) == most);
  });
}

TEST_CASE("Shape from doubles: verdicts are true within the error") {
  for_all(1000, [] {
    Case given = draw_case(6);
    given.K = to_number(to_rational(given.K) / draw(1, 8));
    assert_rigorous(given, check_s_S(given.f, given.K),
                    [&](const Function& G) { return check_s_S(G, to_rational(given.K)); });
  });
}

TEST_CASE("Binomial-K-convexity of doubles: verdicts are true within the error") {
  for_all(200, [] {
    const Case given = draw_case(5);
    const Rational K = to_rational(given.K);
    const Number p = *gen::probabilities();
    const ConvexityCheck check = check_binomial_k_convex(given.f, given.K, p);
    assert_rigorous(given, check,
                    [&](const Function& f) { return check_binomial_k_convex(f, K, p); });
    assert_amount(given, check, [&](const Function& f, auto... xab) {
      return binomial_excess(f, K, to_rational(p), xab...);
    });
  });
}

// With no stated error, only the checker's own rounding can make it wrong.
TEST_CASE("Binomial-K-convexity of doubles: rounding decides nothing at the threshold") {
  for_all(300, [] {
    BoundedValues<double> f;
    const double offset = *rc::gen::element(0.0, 1e6);
    for (const Rational& value : *gen::functions()) {
      f.values.push_back(offset + to_double(value));
    }
    const Function exact(f.values.begin(), f.values.end());
    const Number p = *gen::probabilities();
    Rational least = 0;
    while (const auto witness = check_binomial_k_convex(exact, least, p).witness) {
      least += witness->amount;
    }
    const auto check_at = [&](const Rational& K) {
      return check_binomial_k_convex(f, to_number(K), p);
    };
    const Rational room(1e-8);
    RC_ASSERT(!check_at(least).fails());
    RC_ASSERT(check_at(least + room).holds());
    if (least > room) {
      RC_ASSERT(!check_at(least - Rational(1e-40)).holds());
      RC_ASSERT(check_at(least - room).fails());
    }
  });
}

}  // namespace headcount::testing

#include <cmath>
#include <limits>

#include <headcount/convexity.hpp>
#include <headcount/error.hpp>
#include <headcount/shape.hpp>

#include "catch.hpp"

namespace headcount {
namespace {

using Function = std::vector<Rational>;
using Doubles = BoundedValues<double>;

}  // namespace

TEST_CASE("A bump needs a K that grows with the room after it") {
  const Function f{0, 1, 1, 1, 1};
  CHECK(check_convex(f).witness == ConvexityWitness{1, 1, 1, 1});
  CHECK(smallest_K(f) == 3);
  CHECK(check_k_convex(f, 3).holds());
  CHECK(check_k_convex(f, Rational(5) / 2).witness == ConvexityWitness{1, 3, 1, Rational(1) / 2});
}

TEST_CASE("Fewer than three values pass every check") {
  for (const Function& f : {Function{}, Function{7}, Function{7, -7}}) {
    CHECK(check_convex(f).holds());
    CHECK(check_k_convex(f, 0).holds());
    CHECK(check_binomial_k_convex(f, 0, 0.5).holds());
    CHECK(check_s_S(f, 0).holds());
    CHECK(smallest_K(f) == 0);
  }
  CHECK(check_s_S(std::vector<Level>{}).holds());
}

TEST_CASE("Doubles are decided just when the gap clears the error") {
  // The bump needs K = 4, and an error of e moves that by 4 e either way.
  const Doubles f{{0, 2, 0}, 0.25};
  CHECK(check_k_convex(f, 5).holds());
  CHECK(check_k_convex(f, 4.999).verdict == Verdict::undecided);
  CHECK(check_k_convex(f, 3).verdict == Verdict::undecided);
  CHECK(check_k_convex(f, 2.5).witness == ConvexityWitness{1, 1, 1, Rational(1) / 2});

  CHECK(check_binomial_k_convex(f, 5.001, 1).holds());
  CHECK(check_binomial_k_convex(f, 4.999, 1).verdict == Verdict::undecided);
  CHECK(check_binomial_k_convex(f, 3.001, 1).verdict == Verdict::undecided);
  CHECK(check_binomial_k_convex(f, 2.999, 1).fails());

  // Level 0 never hires, and level 1 saves 2 - K, give or take 2 e.
  const Doubles G{{-9, 2, 0}, 0.25};
  CHECK(check_s_S(G, 2.5).holds());
  CHECK(check_s_S(G, 2.499).verdict == Verdict::undecided);
  CHECK(check_s_S(G, 1.5).verdict == Verdict::undecided);
  CHECK(check_s_S(G, 1).witness == ShapeWitness{1, 2, 1, Rational(1) / 2});

  // Level 1 surely hires, but level 0 may or may not.
  CHECK(check_s_S(Doubles{{1, 9, 0}, 0.25}, 1).verdict == Verdict::undecided);
}

TEST_CASE("A gentle bend in doubles fails over a wide span") {
  Doubles f{{}, 1};
  for (int x = 0; x <= 20; ++x) {
    f.values.push_back(-x * x);
  }
  CHECK(check_convex(f).fails());
}

TEST_CASE("Rounding that builds up over a long triangle does not fail an affine function") {
  Doubles f;
  for (int x = 0; x < 1500; ++x) {
    f.values.push_back(1e6 + x);
  }
  for (const Number& p : {Number("1/3"), Number(0.1), Number(0.001), Number("1e-17")}) {
    CHECK(check_binomial_k_convex(f, 0, p).verdict == Verdict::undecided);
  }
}

TEST_CASE("Values and K past the range of double are still judged exactly") {
  const Rational huge = to_rational(Number::parse("1e900"));
  for (const Rational& unit : {huge, 1 / huge}) {
    CHECK(check_binomial_k_convex(Function{0, unit, 0}, 2 * unit, 1).holds());
    CHECK(check_binomial_k_convex(Function{0, unit, 0}, unit, 1).fails());
  }
  const Rational past_long_double = huge * huge * huge * huge * huge * huge;
  CHECK(check_binomial_k_convex(Function{0, 1, 0}, past_long_double, 1).holds());
}

TEST_CASE("A bump too small for double is not lost in the floating-point filter") {
  // These round to 1, 1 and 1 + 2^-52, which is convex with room to spare.
  const Rational ulp(0x1p-52);
  const Function f{1 - ulp / 5, 1 + ulp * 49 / 100, 1 + ulp * 51 / 100};
  CHECK(check_binomial_k_convex(f, 0, 1).fails());
}

TEST_CASE("smallest_K answers on a long table, where trying all triples could not") {
  Function f;
  for (Level x = 0; x < 50'000; ++x) {
    f.emplace_back(x * x - (x > 30'000 ? 1'000'000 : 0));
  }
  // The drop, less the 2 by which the slope of x^2 rises in one step.
  CHECK(smallest_K(f) == 999'998);
}

TEST_CASE("The checkers name bad input") {
  const Function f{0, 1, 2};
  CHECK_THROWS_WITH(check_k_convex(f, -1), "K is -1, but must be at least 0");
  CHECK_THROWS_AS(check_s_S(f, -1), InputError);
  CHECK_THROWS_AS(check_binomial_k_convex(f, -1, 0.5), InputError);
  CHECK_THROWS_AS(check_binomial_k_convex(f, 0, 1.5), InputError);
  CHECK_THROWS_WITH(check_s_S(std::vector<Level>{2, 0}),
                    "the staff after hiring from 1 is 0, but must be at least 1");
  const double infinity = std::numeric_limits<double>::infinity();
  for (const Doubles& bad :
       {Doubles{{0, std::nan("")}, 0}, Doubles{{infinity}, 0}, Doubles{{0}, -1},
        Doubles{{0}, infinity}, Doubles{{0}, std::nan("")}}) {
    CHECK_THROWS_AS(check_convex(bad), InputError);
    CHECK_THROWS_AS(check_k_convex(bad, 0), InputError);
    CHECK_THROWS_AS(check_binomial_k_convex(bad, 0, 0.5), InputError);
    CHECK_THROWS_AS(check_s_S(bad, 0), InputError);
  }
}

TEST_CASE("The quadratic check refuses long work, and can be forced and cancelled") {
  const Doubles flat{std::vector<double>(1'000'000), 0};
  CHECK_THROWS_AS(check_binomial_k_convex(flat, 0, 0.5), LimitError);
  const Control stop{.progress = [](const Progress&) { return false; }, .force = true};
  CHECK_THROWS_AS(check_binomial_k_convex(flat, 0, 0.5, stop), Cancelled);
  // Equalities need the exact sweep, whose numbers would have millions of digits here.
  CHECK_THROWS_AS(check_binomial_k_convex(Function(2000, 1), 0, "1e-900"), LimitError);
}

}  // namespace headcount

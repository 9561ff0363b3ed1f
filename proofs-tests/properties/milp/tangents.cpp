#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include <headcount/generators.hpp>
#include <headcount/milp.hpp>
#include <headcount/rational.hpp>

#include "property.hpp"
#include "shortage_curve.hpp"

namespace headcount::testing {
namespace {

// The exact chances of 0 to W - 1 stayers, as the level rises from 0.
class ExactShortage {
 public:
  ExactShortage(Level need, const Number& survival)
      : survival_(to_rational(survival)), chances_(static_cast<std::size_t>(need)) {
    chances_.at(0) = 1;
  }

  void add_employee() {
    for (std::size_t k = chances_.size(); k-- > 0;) {
      chances_[k] = chances_[k] * (1 - survival_) + (k > 0 ? chances_[k - 1] * survival_ : 0);
    }
  }

  Rational F() const {
    Rational result = 1;
    for (const Rational& chance : chances_) {
      result -= chance;
    }
    return result;
  }

  double g() const {
    Rational result = 0;
    for (std::size_t k = 0; k < chances_.size(); ++k) {
      result += chances_[k] * (chances_.size() - k);
    }
    return to_double(result);
  }

 private:
  Rational survival_;
  std::vector<Rational> chances_;
};

// The paper's rule, level by level and in exact arithmetic.
std::vector<double> exact_levels(Level need, const Number& survival, int count) {
  std::vector<double> levels{static_cast<double>(need - 1)};
  ExactShortage exact(need, survival);
  Rational previous = 0;
  for (double y = 1; previous < Rational(9999) / 10000; ++y) {
    exact.add_employee();
    const Rational F = exact.F();
    if (F - previous > Rational(1) / (count - 1) || F >= Rational(9999) / 10000) {
      levels.push_back(y);
      previous = F;
    }
  }
  return levels;
}

std::vector<double> levels_of(const std::vector<milp::Tangent>& lines) {
  std::vector<double> levels(lines.size());
  std::transform(lines.begin(), lines.end(), levels.begin(), [](auto line) { return line.level; });
  return levels;
}

struct Tail {
  double risk, g;
};

// (1 - Q)^y, which may be far below the range of double.
detail::Wide chance_of_none(double Q, double y) {
  MPFR_DECL_INIT(value, 128);
  mpfr_set_d(value, -Q, MPFR_RNDN);
  mpfr_log1p(value, value, MPFR_RNDN);
  mpfr_mul_d(value, value, y, MPFR_RNDN);
  mpfr_exp(value, value, MPFR_RNDN);
  long exponent = 0;
  const double fraction = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
  return ldexp(detail::Wide(fraction), static_cast<int>(exponent));
}

// P(X < W) and g, term by term, for sizes that exact arithmetic cannot reach.
Tail summed_tail(Level need, double Q, double y) {
  using detail::Wide;
  const Wide odds = Q / (Wide(1) - Q);
  Wide term = chance_of_none(Q, y);
  Wide risk = 0;
  Wide g = 0;
  for (double k = 0; k < static_cast<double>(need) && k <= y; ++k) {
    risk += term;
    g += risk;
    term *= (Wide(y) - k) * odds / (k + 1);
  }
  g += risk * std::max(static_cast<double>(need) - y - 1, 0.0);
  return {static_cast<double>(risk), static_cast<double>(g)};
}

int pick(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)); }

}  // namespace

TEST_CASE("each tangent lies on or below the exact g and touches it") {
  for_all(100, [] {
    const Level need = pick(1, 12);
    const Number survival = *gen::probabilities();
    const auto lines = milp::tangents(need, survival, pick(2, 20));
    ExactShortage exact(need, survival);
    for (double y = 0; y <= std::min(lines.back().level + 10, 400.0); ++y, exact.add_employee()) {
      const double g = exact.g();
      for (const auto& [level, slope, intercept] : lines) {
        RC_ASSERT(intercept + slope * y <= g + 1e-12);
        RC_ASSERT((y != level && y != level + 1) || intercept + slope * y >= g - 1e-12);
      }
    }
  });
}

TEST_CASE("the tangent points follow the paper's rule") {
  for_all(100, [] {
    const Level need = pick(1, 12);
    const Number survival = to_number(Rational(pick(1, 10)) / 10);
    const int count = pick(2, 20);
    const auto levels = levels_of(milp::tangents(need, survival, count));
    RC_ASSERT(levels == exact_levels(need, survival, count));
    RC_ASSERT(std::ssize(levels) <= count);
  });
}

TEST_CASE("exact ties in the rule are decided as written") {
  // F(79) = 1/2 has not risen by more than 1/2.
  CHECK(milp::tangents(40, "1/2", 3).at(1).level == 80);
  // F(1) = 1/10 likewise.
  CHECK(milp::tangents(1, "0.1", 11).at(1).level == 2);
  // F(4) = 0.9999 is enough for the last.
  CHECK(milp::tangents(1, "0.9", 2).back().level == 4);
}

TEST_CASE("a shortage that is certain or impossible has exact tangents") {
  const auto as_lists = [](Level need, const Number& survival) {
    std::vector<std::vector<double>> lists;
    for (const auto& [level, slope, intercept] : milp::tangents(need, survival)) {
      lists.push_back({level, slope, intercept});
    }
    return lists;
  };
  using Lists = std::vector<std::vector<double>>;
  CHECK(as_lists(0, "0.3") == Lists{{0, 0, 0}});
  CHECK(as_lists(40, 0) == Lists{{39, 0, 40}});
  CHECK(as_lists(40, 1) == Lists{{39, -1, 40}, {40, 0, 0}});
  CHECK(as_lists(1'000'000, 1) == Lists{{999'999, -1, 1e6}, {1e6, 0, 0}});
}

TEST_CASE("tangents stay right for tiny survivals and large needs") {
  struct Case {
    Level need;
    double survival;
    int count;
  };
  for (const auto& [need, Q, count] :
       {Case{80, 1e-8, 15}, Case{1, 1e-8, 15}, Case{80, 1e-52, 15}, Case{3, 1e-280, 15},
        Case{80, 0.01, 200}, Case{2000, 0.999, 15}, Case{1'000'000, 0.5, 4},
        Case{1'000'000, 1e-8, 4}}) {
    CAPTURE(need, Q);
    const auto lines = milp::tangents(need, Q, count);
    REQUIRE(lines.size() >= 3);
    const double tolerance = need > 2000 ? 1e-9 : 1e-11;
    double previous = 1;
    for (std::size_t i = 1; i < lines.size(); ++i) {
      const auto& [y, slope, intercept] = lines[i];
      const auto [risk, g] = summed_tail(need, Q, y);
      const double bound = std::max(previous - 1.0 / (count - 1), 1e-4);
      CHECK(risk <= bound + tolerance);
      CHECK(summed_tail(need, Q, y - 1).risk >= bound - tolerance);
      CHECK(std::abs(-slope / Q - risk) <= tolerance);
      CHECK(std::abs(intercept + slope * y - g) <= tolerance * static_cast<double>(need));
      previous = risk;
    }
    CHECK(previous <= 1e-4 + tolerance);
  }
}

TEST_CASE("the last tangent has met zero once the staff are ample") {
  for_all(300, [] {
    const Level need = pick(1, 2) == 1 ? pick(1, 10) : pick(1, 3000);
    const double Q = std::pow(0.99, std::pow(pick(0, 50), 2));
    const milp::Tangent last = milp::tangents(need, Q, 2).back();
    RC_ASSERT(last.intercept + last.slope * milp::ample_staff(need) / Q <= 0);
  });
}

}  // namespace headcount::testing

// Real rounding errors stay far below their bound, and so cannot show that a decision allows for
// all of it. Here the errors are large, and as unkind as the bound permits.

#include <headcount/detail/decision_scan.hpp>

#include "dp/offers.hpp"
#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// A line, often nearly flat, and then a short walk in whole steps.
detail::Curve line_then_walk() {
  detail::Curve G{.intercept = 2000,
                  .slope = *rc::gen::element(-3.0, -0.25, 0.0, 0.25, 3.0),
                  .start = *rc::gen::element<Level>(0, 70, 200),
                  .magnitude = 4000};
  double value = G.intercept + G.slope * double(G.start);
  for (int count = *rc::gen::element(2, 3, 6); count > 0; --count) {
    G.values.push_back(value += *rc::gen::element(-9, -4, -1, 0, 1, 4, 9));
  }
  return G;
}

/// By the definition, with the rules for ties.
PeriodPolicy best_decision(const std::vector<double>& G, double K) {
  std::vector<Rule> rules;
  for (auto x = G.begin(); x != G.end(); ++x) {
    if (const auto y = std::min_element(x, G.end()); *x > *y + K) {
      rules.push_back({x - G.begin(), x - G.begin(), y - G.begin()});
    }
  }
  return rules.empty() ? PeriodPolicy{0, std::min_element(G.begin(), G.end()) - G.begin()}
                       : PeriodPolicy::from_rules(rules);
}

/// The functions within `error` of `rounded` that are likeliest to turn a decision.
std::vector<std::vector<double>> unkind_truths(const detail::Curve& rounded, Level bound,
                                               double error) {
  std::vector<std::vector<double>> truths;
  for (const Level stride : {1, 2, 3}) {
    for (const double shift : {-error, error}) {
      truths.emplace_back();
      for (Level x = 0; x <= bound; ++x) {
        truths.back().push_back(rounded(x) + (x / stride % 2 == 0 ? shift : -shift));
      }
    }
  }
  return truths;
}

/// The fewest best offers at each level, by the whole triangle.
std::vector<Level> best_offers(std::vector<double> G, double K, Level limit, double r) {
  std::vector<double> best = G;
  std::vector<Level> offers(G.size());
  for (Level a = 1; a <= limit; ++a) {
    for (Level x = 0; x + a < std::ssize(G); ++x) {
      G[x] = (1 - r) * G[x] + r * G[x + 1];
      if (G[x] + K < best[x]) {
        best[x] = G[x] + K;
        offers[x] = a;
      }
    }
  }
  return offers;
}

}  // namespace

TEST_CASE("a proved decision is the best one for any G within the error") {
  int runs = 0;
  int proved = 0;
  for_all(2000, [&] {
    const detail::Curve rounded = line_then_walk();
    const Level bound = rounded.start + std::ssize(rounded.values) - 1;
    const double K = *rc::gen::element(0, 2, 5, 100, 5000);
    const double error = *rc::gen::element(0.0625, 0.75);
    const detail::Leaving nobody_leaves(
        std::vector<detail::Scenario>(1));  // So that G is its own f.
    const auto [policy, certain] =
        detail::decide({rounded, rounded, nobody_leaves, 0, error, error}, {K, bound}).decision;
    ++runs;
    if (!certain) {
      return;
    }
    ++proved;
    for (const std::vector<double>& truth : unkind_truths(rounded, bound, error)) {
      RC_ASSERT(policy == best_decision(truth, K));
    }
  });
  CHECK(proved > runs / 3);
  CHECK(proved < runs);
}

TEST_CASE("so are proved offers, under a limit and when some are declined") {
  int runs = 0;
  int proved = 0;
  for_all(1500, [&] {
    const detail::Curve rounded = line_then_walk();
    const Level bound = rounded.start + std::ssize(rounded.values) - 1;
    const double K = *rc::gen::element(0, 2, 5, 100);
    const detail::Terms terms{K, bound, *rc::gen::element(1, 2, 3, 40, 1000), K == 0};
    const double r = *rc::gen::element(1.0, 1.0, 0.5, 0.75);
    const double error = *rc::gen::element(0.015625, 0.0625, 0.75);
    const detail::Leaving nobody_leaves(std::vector<detail::Scenario>(1));
    const detail::RoundedG G{rounded, rounded, nobody_leaves, 0, error, error};
    const Control control;
    const auto [policy, certain] =
        (r == 1 ? detail::decide(G, terms)
                : detail::Offers().decide(G, terms, {.acceptance = r}, {control, ""}))
            .decision;
    ++runs;
    if (!certain) {
      return;
    }
    ++proved;
    std::vector<Level> offers;
    for (Level x = 0; x <= bound; ++x) {
      offers.push_back(policy.offers(x, terms.limit));
    }
    for (const std::vector<double>& truth : unkind_truths(rounded, bound, error)) {
      RC_ASSERT(offers == best_offers(truth, K, std::min(bound, terms.limit.value_or(0)), r));
    }
  });
  CHECK(proved > runs / 3);
  CHECK(proved < runs);
}

TEST_CASE("the levels that a scan skips would not have changed it") {
  on_every_simd_target([] {
    for_all(300, [] {
      const double hire_cost = *rc::gen::element(0.0, 0.5);
      detail::Curve J{.start = *rc::gen::element<Level>(0, 3), .magnitude = 4000};
      J.intercept = 2000;
      double value = J.intercept;
      for (int runs = *rc::gen::element(2, 3, 5); runs > 0; --runs) {
        const double step = *rc::gen::element(-9.0, -1.0, -0.125, 0.0, 0.125, 4.0) - hire_cost;
        for (int count = *rc::gen::element(1, 2, 9, 37); count > 0; --count) {
          J.values.push_back(value += step);
        }
      }
      const Level bound = J.start + std::ssize(J.values) - 1;
      const double K = *rc::gen::element(0.25, 2.0, 5.0, 100.0);
      const detail::Leaving nobody_leaves(std::vector<detail::Scenario>(1));
      const double error = *rc::gen::element(0.001, 0.1);
      const detail::RoundedG G{J, J, nobody_leaves, hire_cost, error, error};

      detail::DecisionScan<double> scan(K, 1e-9, G.margin(bound), bound, G(bound));
      for (Level x = bound - 1; x >= 0; --x) {
        scan.visit(x, G(x));
      }
      const auto [policy, certain] = detail::decide(G, {K, bound}).decision;
      RC_ASSERT(policy == scan.decision().policy);
      RC_ASSERT(certain == scan.decision().certain);
    });
  });
}

TEST_CASE("one close call among sure hires is not skipped") {
  on_every_simd_target([] {
    const detail::Leaving nobody_leaves(std::vector<detail::Scenario>(1));
    for (std::size_t close = 1; close < 38; ++close) {
      detail::Curve J{.values = std::vector<double>(40, 50), .magnitude = 50};
      J.values.back() = 0;
      CHECK(detail::decide({J, J, nobody_leaves, 0, 1, 1}, {10, 39}).decision.certain);
      J.values[close] = 11.5;
      CHECK(!detail::decide({J, J, nobody_leaves, 0, 1, 1}, {10, 39}).decision.certain);
    }
  });
}

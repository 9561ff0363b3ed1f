#include <sstream>

#include "reference.hpp"

#include "definitions.hpp"

namespace headcount::testing {

namespace {

/// The shrunk instance on which `claim` fails in some period. It is read back from the report, as a
/// user would paste it, and must still refute the claim.
template <class Claim>
Instance refutation(gen::InstanceOptions options, const Claim& claim) {
  const auto holds_on = [&](const Instance& instance) {
    const std::vector<SolvedPeriod> periods = solved_periods(instance);
    return std::all_of(periods.begin(), periods.end(), claim);
  };
  const auto report =
      counterexample(20'000, [&] { RC_ASSERT(holds_on(*gen::instances(options))); });
  REQUIRE(report);
  const std::size_t start = report->find(R"({"required_staff")");
  REQUIRE(start != std::string::npos);
  Instance instance = parse_instance(report->substr(start, report->find('}', start) - start + 1));
  REQUIRE_FALSE(holds_on(instance));
  // None of these claims depends on the initial staff, so shrinking must have removed it.
  REQUIRE(instance.initial_staff() == 0);
  return instance;
}

}  // namespace

TEST_CASE("False: G_t is convex") {
  const Instance instance =
      refutation({}, [](const SolvedPeriod& period) { return check_convex(period.G).holds(); });
  CHECK(instance.horizon() == 2);
}

TEST_CASE("False: G_t is K/2-convex") {
  const Instance instance = refutation({}, [](const SolvedPeriod& period) {
    return check_k_convex(period.G, period.K / 2).holds();
  });
  CHECK(instance.horizon() >= 2);  // G_T is convex.
}

TEST_CASE("False: the policy is (s, S) when K rises") {
  const Instance instance =
      refutation({.fixed_cost_may_rise = true}, [](const SolvedPeriod& period) {
        return check_s_S(best_decisions(period.G, period.K)).holds();
      });
  CHECK_FALSE(guarantees_s_S(instance));
}

TEST_CASE("False: C_t(x) = min(G(x), G(S) + K) - c x at every x") {
  const Instance instance = refutation({}, [](const SolvedPeriod& period) {
    const Rational hiring = *std::min_element(period.G.begin(), period.G.end()) + period.K;
    const Rational c = to_rational(period.data.hire_cost);
    for (Level x = 0; x <= last(period.G); ++x) {
      if (at(period.C, x) != std::min(at(period.G, x), hiring) - c * x) {
        return false;
      }
    }
    return true;
  });
  CHECK(instance.horizon() == 1);
  CHECK(instance.period(1).required_staff == 0);
  CHECK(instance.period(1).fixed_cost == 0);
}

TEST_CASE("False: a K-convex function is convex") {
  Function smallest;
  REQUIRE(counterexample(100, [&] {
    const Function f = (*gen::k_convex_functions()).values;
    smallest = check_convex(f).fails() ? f : smallest;
    RC_ASSERT(check_convex(f).holds());
  }));
  CHECK(smallest.size() == 3);
  CHECK(smallest.front() == 0);
  CHECK(abs(smallest[1]) + abs(smallest[2]) <= 2);
}

TEST_CASE("False: Binomial-K-convexity at one p implies K-convexity") {
  CHECK(counterexample(1000, [] {
    const Function f = *gen::functions();
    const Rational K = draw_weight();
    RC_ASSERT(check_binomial_k_convex(f, K, 0.5).fails() || check_k_convex(f, K).holds());
  }));
}

}  // namespace headcount::testing

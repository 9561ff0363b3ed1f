#include "definitions.hpp"

namespace headcount::testing {

namespace {

void assert_theorem_1(const Instance& instance) {
  const Policy policy = solve(instance, Exact{}).policy;
  auto solved = policy.begin();
  for (const SolvedPeriod& period : solved_periods(instance)) {
    RC_ASSERT(check_k_convex(period.G, period.K).holds());
    RC_ASSERT(check_k_convex(period.C, period.K).holds());

    const std::vector<Level> decisions = best_decisions(period.G, period.K);
    RC_ASSERT(check_s_S(decisions).holds());
    RC_ASSERT(solved->is_s_S());
    for (Level x = 0; x <= last(period.G); ++x) {
      const Level y = decisions[static_cast<std::size_t>(x)];
      RC_ASSERT(solved->staff_after_hiring(x) == y);
      RC_ASSERT(at(period.C, x) ==
                at(period.G, y) + (y > x ? period.K : 0) - to_rational(period.data.hire_cost) * x);
    }
    ++solved;
  }
}

}  // namespace

TEST_CASE("Theorem 1: with constant costs and no discount") {
  for_all(200, [] {
    InstanceData data = (*gen::instances()).data();
    for (PerPeriod* cost : {&data.fixed_cost, &data.hire_cost, &data.salary, &data.penalty}) {
      cost->values.resize(1);
    }
    data.discount = 1;
    RC_PRE(data.hire_cost.values.front() > 0 || data.salary.values.front() > 0);
    assert_theorem_1(Instance(data));
  });
}

TEST_CASE("Theorem 1: with varying data and a discount while K_t >= alpha K_(t+1)") {
  for_all(400, [] { assert_theorem_1(*gen::instances()); });
}

TEST_CASE("Theorem 1: over longer horizons with more staff", "[slow]") {
  for_all(60, [] { assert_theorem_1(*gen::instances({.max_periods = 8, .max_need = 20})); });
}

}  // namespace headcount::testing

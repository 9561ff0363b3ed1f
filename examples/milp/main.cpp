// Finds a policy by the paper's MILP, and compares it with the certified optimum.

#include <iostream>

#include <headcount/headcount.hpp>
#include <headcount/milp.hpp>

int main() try {
  const headcount::Instance clinic({.required_staff = {40, 50, 80, 60},
                                    .turnover = 0.1,
                                    .fixed_cost = 1000,
                                    .hire_cost = 20,
                                    .salary = 30,
                                    .penalty = 250});

  const auto approximation = headcount::milp::approximate(clinic);
  const auto cost = headcount::policy_cost(clinic, approximation.policy, headcount::Double{});

  for (const headcount::PeriodPolicy& rule : approximation.policy) {
    std::cout << "below " << rule.s << ", hire up to " << rule.S << '\n';
  }
  std::cout << "MILP objective " << approximation.objective << '\n'
            << "policy cost    " << cost.value << '\n'
            << "optimal cost   " << headcount::solve(clinic).expected_cost << '\n';
} catch (const headcount::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

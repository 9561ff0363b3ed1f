// Finds the best policy for a clinic, with a certificate.

#include <iostream>

#include <headcount/headcount.hpp>

int main() try {
  const headcount::Instance clinic({.required_staff = {40, 50, 80, 60},
                                    .turnover = 0.1,
                                    .fixed_cost = 1000,
                                    .hire_cost = 20,
                                    .salary = 30,
                                    .penalty = 250});
  const auto solution = headcount::solve(clinic);

  for (const headcount::PeriodPolicy& rule : solution.policy) {
    std::cout << "below " << rule.s << ", hire up to " << rule.S << '\n';
  }
  std::cout << "expected cost " << solution.expected_cost
            << (solution.certified ? ", certified\n" : ", not certified\n");
} catch (const headcount::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

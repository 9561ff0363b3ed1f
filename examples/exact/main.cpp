// Shows an exact tie, which rounded values of G cannot settle: with 8 staff, hiring up to 10 costs
// just what keeping 8 does.

#include <iostream>

#include <headcount/error.hpp>
#include <headcount/exact.hpp>

int main() try {
  using namespace headcount;
  const Instance last_period({.required_staff = {10},
                              .turnover = "1/10",
                              .fixed_cost = 50,
                              .hire_cost = 20,
                              .salary = 200,
                              .penalty = 250});

  const Rational keeping = evaluate_at(last_period, 1, 8, Exact{}).G;
  const Rational hiring = evaluate_at(last_period, 1, 10, Exact{}).G + 50;
  std::cout << "G(8) = " << keeping << " and G(10) + K = " << hiring << '\n'
            << "a tie means no hire, so s = " << solve(last_period, Exact{}).policy[0].s << '\n';

  std::cout << "g(12) = " << evaluate_at(last_period, 1, 12, Exact{}).g << '\n'
            << "g(90) = " << to_decimal(evaluate_at(last_period, 1, 90, Mpfr{50}).g, 50) << '\n';
} catch (const headcount::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

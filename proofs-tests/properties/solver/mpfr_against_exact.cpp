#include <headcount/generators.hpp>

#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

int some_digits() { return *rc::gen::element(1, 5, 17, 30, 100, 1000); }

bool right_to(int digits, const Real& value, const Rational& truth) {
  return abs(exactly(value) - truth) * pow(detail::Integer(10), digits) <= abs(truth);
}

}  // namespace

TEST_CASE("MPFR at N digits is right to N digits in every entry, however small") {
  for_all(150, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const int digits = some_digits();
    const auto truths = tabulate_all(instance, {0, 30}, Exact{});
    for (const auto& [t, rows, error] : tabulate_all(instance, {0, 30}, Mpfr{digits})) {
      for (const auto& row : rows) {
        const auto& truth = truths[t - 1].rows[row.y];
        for (const auto& [value, exact] : {std::tie(row.g, truth.g), std::tie(row.L, truth.L),
                                           std::tie(row.G, truth.G), std::tie(row.C, truth.C)}) {
          RC_ASSERT(right_to(digits, value, exact));
          RC_ASSERT(covers(value, error, exact));
        }
      }
    }
  });
}

TEST_CASE("MPFR finds the exact policy, ties included") {
  for_all(300, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const auto truth = solve(instance, Exact{});
    const auto solution = solve(instance, Mpfr{60});
    RC_ASSERT(solution.policy == truth.policy);
    RC_ASSERT(right_to(60, solution.expected_cost, truth.expected_cost));
  });
}

TEST_CASE("thinning in MPFR is within its bound, and the bound has the digits asked for") {
  for_all(200, [] {
    const int digits = some_digits();
    const Number survival = *gen::probabilities();
    std::vector<Real> f;
    std::vector<Rational> same;
    Rational largest = 0;
    for (const Rational& value : *gen::functions(40)) {
      f.emplace_back(value, 300);
      same.push_back(exactly(f.back()));
      largest = std::max(largest, abs(same.back()));
    }
    const auto [values, error] = thin(f, survival, Mpfr{digits});
    const auto truth = thin(same, survival, Exact{}).values;
    for (std::size_t y = 0; y < f.size(); ++y) {
      RC_ASSERT(covers(values[y], error, truth[y]));
    }
    RC_ASSERT(exactly(error) * pow(detail::Integer(10), digits) <= largest);
  });
}

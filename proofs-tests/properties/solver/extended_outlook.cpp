#include <headcount/forecast.hpp>
#include <headcount/simulate.hpp>

#include "comparisons.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

double cost_from(const std::vector<PeriodForecast>& periods, std::size_t first) {
  double sum = 0;
  for (std::size_t i = first - 1; i < periods.size(); ++i) {
    sum += periods[i].hiring_cost + periods[i].dismissal_cost + periods[i].salary_cost +
           periods[i].shortage_cost;
  }
  return sum;
}

}  // namespace

TEST_CASE("with every field, the forecast adds up to the policy's cost") {
  for_all(150, [] {
    const Level factor = *rc::gen::element(1, 30);
    const Instance instance =
        enlarged(extended_instance({.repeat_from = *rc::gen::arbitrary<bool>()}), factor);
    RC_PRE(!instance.repeat_from() || cost_is_per_cycle(instance));
    const Policy policy = any_pairs(instance, 10 * factor);
    const auto [cost, error] = policy_cost(instance, policy, Double{});
    const double sum = cost_from(forecast(instance, policy), instance.repeat_from().value_or(1));
    RC_ASSERT(std::abs(sum - cost) <= error + 1e-9 * (1 + cost));
  });
}

TEST_CASE("with every field, the simulation agrees with the recursion") {
  for_all(120, [] {
    const Instance instance = extended_instance({.repeat_from = *rc::gen::arbitrary<bool>()});
    const Policy policy = any_pairs(instance, 10);
    const std::size_t runs = instance.repeat_from() && !cost_is_per_cycle(instance) ? 500 : 5000;
    const Simulation sample =
        simulate(instance, policy, {runs, *rc::gen::arbitrary<std::uint64_t>(), 1});
    const double cost = policy_cost(instance, policy, Double{}).value;
    // An outcome with a chance below 20 / runs may go unseen, and so unmeasured by the deviation.
    RC_ASSERT(std::abs(sample.mean - cost) <=
              6 * sample.standard_error + 20 * (50 + cost) / double(runs));
  });
}

TEST_CASE("the long run of a team that never shrinks is where its hires end") {
  const Instance instance({.required_staff = {9},
                           .turnover = 0,
                           .fixed_cost = 1,
                           .hire_cost = 1,
                           .salary = 1,
                           .penalty = 5,
                           .initial_staff = 1,
                           .discount = 0.9,
                           .hire_limit = 3,
                           .repeat_from = 1});
  const PeriodForecast steady = forecast(instance, {{6, 9}})[0];
  CHECK(std::abs(steady.expected_staff - 7) < 1e-9);
  CHECK(steady.hiring_probability < 1e-9);
}

#include "comparisons.hpp"

using namespace headcount;
using namespace headcount::testing;

TEST_CASE("plans that break even are certified at any size") {
  const Instance flat({.required_staff = std::vector<Level>(8, 2000),
                       .turnover = 0.015,
                       .fixed_cost = 1000,
                       .hire_cost = 0,
                       .salary = 2500,
                       .penalty = 2500});
  const Instance even({.required_staff = {2'000'000},
                       .turnover = 0.2,
                       .fixed_cost = 0,
                       .hire_cost = 1000,
                       .salary = 2500,
                       .penalty = 3750});
  for (const Instance& instance : {flat, even}) {
    const CertifiedSolution solution = solve(instance);
    CHECK(solution.certified);
    CHECK(solution.stage == Stage::double_precision);
    CHECK(solution.policy == Policy(instance.horizon()));
  }
  // A hair short of breaking even, hiring pays.
  InstanceData data = even.data();
  data.required_staff = {30};
  data.penalty = "3750.000000000000000000001";
  CHECK(solve(Instance(data)).policy == solve(Instance(data), Exact{}).policy);
  CHECK(solve(Instance(data)).policy[0].S >= 30);
}

TEST_CASE("a tie at the median of an even split is settled in double, as exact arithmetic does") {
  int runs = 0;
  int proved = 0;
  for_all(150, [&] {
    const int c = *rc::gen::element(0, 1, 4);
    const int h = *rc::gen::element(1, 2, 5);
    const std::size_t horizon = *rc::gen::element(1, 2, 4);
    const Instance instance(
        {.required_staff =
             *rc::gen::container<std::vector<Level>>(horizon, rc::gen::element<Level>(30, 31, 34)),
         .turnover = 0.5,
         .fixed_cost = *rc::gen::container<std::vector<int>>(horizon, rc::gen::element(0, 1, 7)),
         .hire_cost = c,
         .salary = h,
         .penalty = 2 * h + *rc::gen::element(2, 4) * c});
    const auto pass =
        run(detail::translate(instance), detail::optimal_steps(detail::translate(instance), 1, 0),
            {}, Double{}, {});
    assert_pass_is_sound(instance, pass, solve(instance, Exact{}));
    ++runs;
    proved += pass.doubtful.empty() ? 1 : 0;
  });
  CHECK(proved > runs * 9 / 10);
}

TEST_CASE("plans that break even over several periods are certified in double") {
  const auto plan = [](std::vector<Level> needs, Level K, int c, int h, int penalty) {
    return Instance({.required_staff = std::move(needs),
                     .turnover = 0.5,
                     .fixed_cost = K,
                     .hire_cost = c,
                     .salary = h,
                     .penalty = penalty});
  };
  // MPFR agrees where its digits are enough to tell.
  for (const Level W : {150, 50'000}) {
    for (const Instance& instance : {
             plan({3 * W, W, W}, 100, 10, 10, 30),
             plan({3 * W, W, W, 3 * W}, 0, 0, 30, 45),
             plan({W, W, W}, 20 * W, 0, 10, 30),
             plan({W, W, W}, 1000 * W, 100, 100, 300),
             plan(std::vector<Level>(12, W), 1000 * W, 0, 1000, 3000),
         }) {
      const CertifiedSolution solution = solve(instance);
      CHECK(solution.certified);
      CHECK(solution.stage == Stage::double_precision);
      CHECK((W > 150 || solution.policy == solve(instance, Mpfr{150}).policy));
    }
  }
}

namespace {

Instance stationary(std::size_t periods, Level need, const Number& turnover, Level K_per_head,
                    int c, int h, int penalty) {
  return Instance({.required_staff = std::vector<Level>(periods, need),
                   .turnover = turnover,
                   .fixed_cost = K_per_head * need,
                   .hire_cost = c,
                   .salary = h,
                   .penalty = penalty});
}

Policy settled_in_double(const Instance& instance) {
  const CertifiedSolution solution = solve(instance);
  CHECK(solution.certified);
  CHECK(solution.stage == Stage::double_precision);
  return solution.policy;
}

}  // namespace

TEST_CASE("two orders of the same hiring cycles are told apart in double") {
  for (const Instance& instance : {
           stationary(8, 4000, 0.25, 20, 0, 30, 60),
           stationary(3, 400, 0.5, 20, 0, 10, 70),
           stationary(8, 400, 0.5, 100, 0, 100, 500),
       }) {
    CHECK(settled_in_double(instance) == solve(instance, Mpfr{50}).policy);
  }
  // These targets come from MPFR at 120 digits, which is too slow to run here. In the first plan,
  // the tails of the first and second order cancel. In the other, a tail of a tail decides.
  CHECK(settled_in_double(stationary(12, 50'000, 0.1, 2000, 100, 5000, 20'000))[1].S == 61'719);
  CHECK(settled_in_double(stationary(14, 20'000, 0.2, 10'000, 0, 3000, 12'000))[0].S == 39'135);
  settled_in_double(stationary(52, 100'000, 0.02, 2000, 5000, 2500, 7500));
  settled_in_double(stationary(8, 1'000'000, 0.25, 20, 0, 30, 60));
}

TEST_CASE("so is a fixed cost that equals what hiring up to a flat minimum saves") {
  const Instance small = stationary(4, 400, 0.5, 100, 0, 10, 50);
  CHECK(settled_in_double(small) == solve(small, Mpfr{50}).policy);
  settled_in_double(stationary(4, 100'000, 0.5, 100, 0, 10, 50));
}

TEST_CASE("plans made of round numbers are certified") {
  for_all(1000, [] {
    const Level need =
        *rc::gen::element(10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 20'000, 100'000);
    const std::size_t horizon = *rc::gen::element(1, 2, 3, 4, 6, 8, 12, 24, 60, 120);
    const auto tenths = *rc::gen::element(std::vector{10}, std::vector{8, 9, 10, 12, 11, 10});
    const double salary = *rc::gen::element(1000, 2000, 2500, 3000, 5000);
    InstanceData data{
        .turnover = *rc::gen::element(0.005, 0.01, 0.015, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5),
        .fixed_cost = *rc::gen::element<Level>(0, 100, 500, 1000, 5000, 10'000, 100'000, need,
                                               20 * need, 100 * need, 1000 * need, 1000 * need),
        .hire_cost = *rc::gen::element(0, 100, 500, 1000, 2000, 5000),
        .salary = salary,
        .penalty = salary * *rc::gen::element(1.0, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0)};
    for (std::size_t t = 0; t < horizon; ++t) {
      data.required_staff.push_back(need * tenths[t % tenths.size()] / 10);
    }
    RC_ASSERT(solve(Instance(data)).certified);
  });
}

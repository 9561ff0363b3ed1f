// The figures that docs/study.md gives where it differs from the paper.

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>

#include <headcount/double.hpp>
#include <headcount/milp.hpp>

#include "catch.hpp"
#include "cbc.hpp"
#include "direct.hpp"
#include "encoding.hpp"
#include "reference.hpp"
#include "thresholds.hpp"

namespace headcount::testing {
namespace {

// To two decimals, as the manual has them.
bool reads(double value, double printed) { return std::abs(value - printed) <= 0.005; }

struct Gaps {
  double mean = 0;  // Without sign, like the worst.
  double worst = 0;
  int above = 0;
  int below = 0;
};

Gaps gaps_of(const std::function<double(const Instance&)>& cost) {
  Gaps gaps;
  for (const Reference& entry : references("testbed")) {
    const double gap = 100 * (cost(entry.instance) / std::stod(entry.cost) - 1);
    gaps.mean += std::abs(gap) / 324;
    gaps.worst = std::max(gaps.worst, std::abs(gap));
    gaps.above += gap > 1e-6 ? 1 : 0;
    gaps.below += gap < -1e-6 ? 1 : 0;
  }
  return gaps;
}

using Search = PeriodPolicy (milp::ThresholdSearch::*)() const;

Gaps policy_gaps(bool minimises_G, Search search) {
  return gaps_of([=](const Instance& instance) {
    const Control control;
    milp::Watch watch(control, {});
    const milp::Model model(instance, 15, true, watch);
    const milp::Direct direct(model, watch);
    const auto solve = [&](const milp::Start& start) { return direct.solve(start); };
    Policy policy;
    for (std::size_t t = 0; t < instance.horizon(); ++t) {
      const double price = minimises_G ? model.costs(t).hire : 0;
      policy.push_back(std::invoke(search, milp::ThresholdSearch(model, solve, t, price)));
    }
    return policy_cost(instance, policy, Double{}).value;
  });
}

}  // namespace

TEST_CASE("the printed model starts a cycle without a hire") {
  const Instance instance({.required_staff = std::vector<Level>(8, 40),
                           .turnover = 0.1,
                           .fixed_cost = 2000,
                           .hire_cost = 20,
                           .salary = 30,
                           .penalty = 250});
  const Control control;
  milp::Watch watch(control, {});
  const milp::Model model(instance, 15, false, watch);
  const milp::Start seventy_and_no_hire{.least = 70, .most = 70};
  milp::Encoding encoding = encode_published(model, seventy_and_no_hire);
  milp::LinearProgram& program = encoding.program;
  const auto optimum = [&] {
    const std::vector<double> values = solve_with_cbc(program, watch);
    double cost = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      cost += program.variables[i].cost * values[i];
    }
    return cost;
  };

  CHECK(reads(optimum(), 14670.62));
  CHECK(reads(milp::Direct(model, watch).solve(seventy_and_no_hire).cost, 14670.62));

  // The printed model's best plan hires in period 6 alone. Searching for that takes CBC 20 seconds.
  for (std::size_t t = 0; t < 8; ++t) {
    encoding.require("fixed", {{encoding.hires[t].front(), 1}}, milp::Sense::equal, t == 5 ? 1 : 0);
  }
  std::erase_if(program.constraints,
                [](const auto& row) { return row.name.starts_with("repair"); });
  CHECK(reads(optimum(), 14459.17));
}

TEST_CASE("each correction to Algorithm 1 lowers its loss") {
  const Gaps printed = policy_gaps(false, &milp::ThresholdSearch::by_algorithm_1);
  CHECK(reads(printed.mean, 8.67));
  CHECK(reads(printed.worst, 162.46));
  const Gaps first_level = policy_gaps(false, &milp::ThresholdSearch::by_crossing);
  CAPTURE(first_level.mean, first_level.worst);
  CHECK(reads(first_level.mean, 1.69));
  CHECK(reads(first_level.worst, 27.3));
  const Gaps corrected = policy_gaps(true, &milp::ThresholdSearch::by_crossing);
  CHECK(reads(corrected.mean, 0.08));
  CHECK(reads(corrected.worst, 1.10));
}

TEST_CASE("the MILP objective errs on either side") {
  const Gaps gaps = gaps_of([](const Instance& instance) {
    return milp::approximate(instance, {15, milp::Formulation::direct, milp::Thresholds::none})
        .objective;
  });
  CHECK(reads(gaps.mean, 0.21));
  CHECK(reads(gaps.worst, 3.02));
  CHECK(gaps.above == 41);
  CHECK(gaps.below == 158);
}

}  // namespace headcount::testing

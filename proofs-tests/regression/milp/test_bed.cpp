#include <algorithm>
#include <cmath>
#include <future>
#include <string>

#include <headcount/double.hpp>
#include <headcount/generators.hpp>
#include <headcount/milp.hpp>

#include "catch.hpp"
#include "direct.hpp"
#include "reference.hpp"

namespace headcount::testing {
namespace {

using milp::Formulation;
using milp::Thresholds;

double objective(const Instance& instance, Formulation formulation) {
  return milp::approximate(instance, {.formulation = formulation, .thresholds = Thresholds::none})
      .objective;
}

void check_objectives(Formulation formulation, std::size_t stride) {
  const std::vector<Reference> bed = references("testbed");
  for (std::size_t i = 0; i < bed.size(); i += stride) {
    CAPTURE(bed[i].instance.name());
    CHECK(std::abs(objective(bed[i].instance, formulation) / bed[i].milp_objective - 1) <= 1e-6);
  }
}

// The needs repeated or cut to `horizon` periods, and multiplied by `scale` like the fixed cost.
Instance resized(const std::string& name, std::size_t horizon, Level scale = 1) {
  InstanceData data = reference("testbed", name).instance.data();
  const std::vector<Level> needs = data.required_staff;
  data.required_staff.resize(horizon);
  for (std::size_t t = 0; t < horizon; ++t) {
    data.required_staff[t] = scale * needs[t % needs.size()];
  }
  data.fixed_cost = to_number(to_rational(data.fixed_cost.values.at(0)) * scale);
  return Instance(data);
}

void check_against_direct(const Instance& instance, Formulation formulation) {
  CAPTURE(instance.name(), instance.horizon());
  CHECK(std::abs(objective(instance, formulation) / objective(instance, Formulation::direct) - 1) <=
        1e-9);
}

}  // namespace

TEST_CASE("the generated test bed is the reference one") {
  const std::vector<Instance> generated = milp::test_bed();
  const std::vector<Reference> bed = references("testbed");
  REQUIRE(generated.size() == 324);
  REQUIRE(bed.size() == 324);
  for (std::size_t i = 0; i < bed.size(); ++i) {
    CHECK(generated[i].name() == bed[i].instance.name());
    CHECK(rc::toString(generated[i]) == rc::toString(bed[i].instance));
  }
}

TEST_CASE("direct matches all reference objectives") { check_objectives(Formulation::direct, 1); }

TEST_CASE("tight matches all reference objectives") { check_objectives(Formulation::tight, 1); }

TEST_CASE("published matches a sample of the reference objectives", "[slow]") {
  check_objectives(Formulation::published, 29);
}

TEST_CASE("CBC and direct give the same policies", "[slow]") {
  const std::vector<Instance> bed = milp::test_bed();
  for (std::size_t i = 0; i < bed.size(); i += 7) {
    for (const Thresholds rule : {Thresholds::corrected, Thresholds::published}) {
      CAPTURE(bed[i].name());
      CHECK(milp::approximate(bed[i], {15, Formulation::tight, rule}).policy ==
            milp::approximate(bed[i], {15, Formulation::direct, rule}).policy);
    }
  }
}

TEST_CASE("corrected thresholds lose at most 0.10% on average and 1.2% at worst") {
  double total = 0;
  for (const Reference& entry : references("testbed")) {
    const Policy policy =
        milp::approximate(entry.instance, {.formulation = Formulation::direct}).policy;
    const double loss =
        policy_cost(entry.instance, policy, Double{}).value / std::stod(entry.cost) - 1;
    CHECK(loss >= -1e-12);
    CHECK(loss <= 0.012);
    total += loss;
  }
  CHECK(total / 324 <= 0.001);
}

TEST_CASE("on the test bed, bisection finds the first level that meets the threshold") {
  const Control control;
  milp::Watch watch(control, {});
  int earlier_levels = 0;
  for (const Instance& instance : milp::test_bed()) {
    const milp::Model model(instance, 15, false, watch);
    const milp::Direct direct(model, watch);
    const Policy policy = milp::approximate(instance, {.formulation = Formulation::direct}).policy;
    for (std::size_t t = 0; t < policy.size(); ++t) {
      const auto [K, c, h, pi] = model.costs(t);
      const double threshold = direct.solve({t, 0, model.cap(t), c}).cost + K;
      for (double x = 0; x < static_cast<double>(policy[t].s); ++x) {
        earlier_levels += direct.solve({t, x, x, c}).cost <= threshold ? 1 : 0;
      }
    }
  }
  CHECK(earlier_levels == 0);
}

TEST_CASE("CBC copes with survivals down to 1e-52") {
  // With CBC's default scaling, these come back with a wrong plan that is called optimal.
  check_against_direct(resized("p0.9-K1000-h30-pi250-seasonal", 26), Formulation::tight);
  check_against_direct(resized("p0.9-K1000-h30-pi250-seasonal", 52), Formulation::tight);
}

TEST_CASE("CBC copes with a search whose best cost is zero") {
  const Instance instance({.required_staff = {0, 0, 0, 1},
                           .turnover = 0.75,
                           .fixed_cost = {0, 1, 1, 1},
                           .hire_cost = 1,
                           .salary = 0,
                           .penalty = {0, 0, 0, 1}});
  for (const Formulation formulation : {Formulation::tight, Formulation::published}) {
    CHECK(milp::approximate(instance, {15, formulation, Thresholds::published}).policy ==
          milp::approximate(instance, {15, Formulation::direct, Thresholds::published}).policy);
  }
}

TEST_CASE("CBC copes with a million staff") {
  for (const char* name : {"p0.1-K1000-h30-pi250-seasonal", "p0.9-K50-h30-pi2200-increasing"}) {
    check_against_direct(resized(name, 8, 12'500), Formulation::tight);
    check_against_direct(resized(name, 4, 12'500), Formulation::published);
  }
}

TEST_CASE("calls from two threads at once give right answers") {
  const std::vector<Reference> bed = references("testbed");
  std::vector<double> found(100);
  const auto solve_every_other = [&](std::size_t first) {
    for (std::size_t i = first; i < found.size(); i += 2) {
      found[i] =
          objective(bed[3 * i].instance, i < 2 ? Formulation::published : Formulation::tight);
    }
  };
  auto other = std::async(std::launch::async, solve_every_other, 1);
  solve_every_other(0);
  other.get();
  for (std::size_t i = 0; i < found.size(); ++i) {
    CHECK(std::abs(found[i] / bed[3 * i].milp_objective - 1) <= 1e-6);
  }
}

}  // namespace headcount::testing

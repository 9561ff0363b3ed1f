#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>
#include <headcount/milp.hpp>

#include "property.hpp"

namespace headcount::testing {
namespace {

using milp::Formulation;
using milp::Thresholds;

bool agree(double a, double b) { return std::abs(a - b) <= 1e-7 * (1 + std::abs(b)); }

rc::Gen<Instance> instances(std::size_t max_periods) {
  return gen::instances({.max_periods = max_periods,
                         .max_need = 30,
                         .max_initial_staff = 50,
                         .fixed_cost_may_rise = true});
}

// The MILP's optimum by trying every plan on the tangents' corners. It shares nothing with the
// formulations but the public tangents, and in particular assumes no cap on the level.
class Enumeration {
 public:
  Enumeration(const Instance& instance, int count)
      : periods_(instance.periods()), discount_(instance.discount().to_double()) {
    for (std::size_t j = 0; j < periods_.size(); ++j) {
      lines_.emplace_back(periods_.size());
      for (std::size_t t = j; t < periods_.size(); ++t) {
        lines_[j][t] = milp::tangents(periods_[t].required_staff, survival(j, t + 1), count);
        lines_[j][t].push_back({});
      }
    }
  }

  double optimum(double staff) const { return std::min(keeping(0, staff), hiring(0, staff)); }

 private:
  Number survival(std::size_t from, std::size_t end) const {
    Rational product = 1;
    for (std::size_t t = from; t < end; ++t) {
      product *= to_rational(periods_[t].survival);
    }
    return to_number(product);
  }

  double keeping(std::size_t j, double y) const {
    double best = std::numeric_limits<double>::infinity();
    double spent = 0;
    double weight = 1;
    double staff = y;
    for (std::size_t t = j; t < periods_.size(); ++t) {
      staff *= periods_[t].survival.to_double();
      double shortage = 0;
      for (const milp::Tangent& line : lines_[j][t]) {
        shortage = std::max(shortage, line.intercept + line.slope * y);
      }
      spent += weight * (periods_[t].salary.to_double() * staff +
                         periods_[t].penalty.to_double() * shortage);
      weight *= discount_;
      best = std::min(best, spent + (t + 1 < periods_.size() ? weight * hiring(t + 1, staff) : 0));
    }
    return best;
  }

  // A best level is the staff on hand, or puts this cycle or a later one on a corner.
  double hiring(std::size_t j, double staff) const {
    double best = keeping(j, staff);
    double Q = 1;
    for (std::size_t i = j; i < periods_.size() && Q > 0; Q *= periods_[i++].survival.to_double()) {
      for (const auto& lines : lines_[i]) {
        for (std::size_t n = 1; n < lines.size(); ++n) {
          const double turn = lines[n].slope - lines[n - 1].slope;
          const double y = turn > 0 ? (lines[n - 1].intercept - lines[n].intercept) / turn / Q : 0;
          if (y > staff) {
            best = std::min(best, periods_[j].hire_cost.to_double() * (y - staff) + keeping(j, y));
          }
        }
      }
    }
    return periods_[j].fixed_cost.to_double() + best;
  }

  std::vector<Period> periods_;
  double discount_;
  std::vector<std::vector<std::vector<milp::Tangent>>> lines_;
};

}  // namespace

TEST_CASE("the three formulations agree") {
  for_all(200, [] {
    const Instance instance = *instances(5);
    const int tangents = *rc::gen::element(2, 3, 7, 15);
    const auto objective = [&](Formulation formulation) {
      return milp::approximate(instance, {tangents, formulation, Thresholds::none}).objective;
    };
    const double direct = objective(Formulation::direct);
    RC_ASSERT(agree(objective(Formulation::tight), direct));
    RC_ASSERT(agree(objective(Formulation::published), direct));
  });
}

TEST_CASE("the direct optimum is the best of all plans, however high their levels") {
  for_all(200, [] {
    const Instance instance = *instances(3);
    const int tangents = *rc::gen::element(2, 3, 5);
    const double staff = static_cast<double>(instance.initial_staff());
    RC_ASSERT(agree(milp::approximate(instance, {tangents, Formulation::direct}).objective,
                    Enumeration(instance, tangents).optimum(staff)));
  });
}

TEST_CASE("a plan never lays anyone off, and costs its objective") {
  for_all(200, [] {
    const Instance instance = *instances(8);
    const auto result = milp::approximate(instance, {.formulation = Formulation::direct});
    RC_ASSERT(result.plan.size() == instance.horizon());
    double staff = static_cast<double>(instance.initial_staff());
    double cost = 0;
    double weight = 1;
    for (std::size_t t = 0; t < instance.horizon(); ++t) {
      const Period& data = instance.periods()[t];
      const auto& [hires, level, stayers, shortage] = result.plan[t];
      RC_ASSERT(level == staff || (hires && level > staff));
      RC_ASSERT(agree(stayers, level * data.survival.to_double()));
      cost += weight * ((hires ? data.fixed_cost.to_double() : 0) +
                        data.hire_cost.to_double() * (level - staff) +
                        data.salary.to_double() * stayers + data.penalty.to_double() * shortage);
      weight *= instance.discount().to_double();
      staff = stayers;
    }
    RC_ASSERT(agree(cost, result.objective));
  });
}

TEST_CASE("an approximate policy has s <= S, and never beats the optimum") {
  for_all(150, [] {
    const Instance instance = *instances(4);
    const milp::Options options{
        .formulation =
            *rc::gen::element(Formulation::direct, Formulation::tight, Formulation::published),
        .thresholds = *rc::gen::element(Thresholds::corrected, Thresholds::published)};
    const Policy policy = milp::approximate(instance, options).policy;
    RC_ASSERT(policy.size() == instance.horizon());
    for (const PeriodPolicy& rule : policy) {
      RC_ASSERT(rule.is_s_S() && 0 <= rule.s && rule.s <= rule.S);
    }
    const auto [cost, error] = policy_cost(instance, policy, Double{});
    RC_ASSERT(cost + error >= solve(instance).expected_cost_bounds.low);
  });
}

TEST_CASE("with no chance involved, the approximation is the exact solution") {
  for_all(200, [] {
    InstanceData data = (*gen::instances({.max_periods = 6, .max_need = 30})).data();
    data.turnover.values.resize(data.required_staff.size());
    for (Number& turnover : data.turnover.values) {
      turnover = *rc::gen::element(0, 0, 0, 1);
    }
    const Instance instance(data);
    const auto result = milp::approximate(instance, {.formulation = Formulation::direct});
    const CertifiedSolution exact = solve(instance);
    RC_ASSERT(agree(result.objective, exact.expected_cost));
    RC_ASSERT(result.policy == exact.policy);
  });
}

}  // namespace headcount::testing

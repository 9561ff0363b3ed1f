#include "study_groups.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <string_view>
#include <utility>

#include <headcount/milp/test_bed.hpp>

namespace headcount::cli {
namespace {

struct PrintedRow {
  std::string_view parameter, value;
  PaperRow figures;
};

// Table 1 of Chen, Rossi, Martin-Barragan and Tarim. Its times are of Gurobi 10 on an Apple M1 Pro.
constexpr std::array<PrintedRow, 17> table_1{{
    {"turnover", "0.1", {{0.35, 3.69, 0.01}, {0.18, 2.37, 2.42}}},
    {"turnover", "0.5", {{0.58, 6.18, 0.50}, {0.29, 3.83, 6.75}}},
    {"turnover", "0.9", {{0.65, 8.15, 7.99}, {0.35, 3.90, 170.09}}},
    {"fixed_cost", "50", {{0.79, 8.15, 2.72}, {0.38, 3.90, 56.15}}},
    {"fixed_cost", "1000", {{0.44, 4.00, 2.86}, {0.44, 2.22, 61.03}}},
    {"fixed_cost", "2000", {{0.35, 2.98, 2.94}, {0.19, 2.03, 62.08}}},
    {"salary", "30", {{1.22, 8.15, 2.74}, {0.63, 3.90, 72.65}}},
    {"salary", "100", {{0.25, 2.57, 2.89}, {0.12, 0.76, 53.20}}},
    {"salary", "200", {{0.10, 1.65, 2.88}, {0.08, 0.47, 53.41}}},
    {"penalty", "50", {{0.02, 1.09, 2.83}, {0.01, 0.16, 30.43}}},
    {"penalty", "250", {{0.15, 1.72, 2.87}, {0.13, 0.95, 73.61}}},
    {"penalty", "2200", {{1.40, 8.15, 2.80}, {0.68, 3.90, 75.23}}},
    {"required_staff", "stationary", {{0.66, 8.15, 1.73}, {0.22, 2.15, 40.36}}},
    {"required_staff", "increasing", {{0.50, 7.75, 4.41}, {0.33, 3.87, 89.70}}},
    {"required_staff", "decreasing", {{0.48, 7.75, 2.80}, {0.27, 3.83, 21.44}}},
    {"required_staff", "seasonal", {{0.45, 7.41, 4.20}, {0.28, 3.90, 87.52}}},
    {"all", "", {{0.52, 8.15, 2.84}, {0.27, 3.90, 59.75}}},
}};

using Describe = std::function<std::string(const Instance&)>;

Describe value_of(Number Period::*field) {
  return [field](const Instance& instance) {
    const Number& first = instance.period(1).*field;
    const bool is_constant = std::all_of(instance.periods().begin(), instance.periods().end(),
                                         [&](const Period& each) { return each.*field == first; });
    return is_constant ? first.to_string() : "varying";
  };
}

std::string pattern_of(const Instance& instance) {
  const std::vector<Level>& needs = instance.data().required_staff;
  const bool never_falls = std::is_sorted(needs.begin(), needs.end());
  const bool never_rises = std::is_sorted(needs.rbegin(), needs.rend());
  if (never_falls) {
    return never_rises ? "stationary" : "increasing";
  }
  return never_rises ? "decreasing" : "seasonal";
}

bool is_same_problem(const Instance& a, const Instance& b) {
  const auto is_same_period = [](const Period& x, const Period& y) {
    return x.required_staff == y.required_staff && x.turnover == y.turnover &&
           x.fixed_cost == y.fixed_cost && x.hire_cost == y.hire_cost && x.salary == y.salary &&
           x.penalty == y.penalty;
  };
  return a.initial_staff() == b.initial_staff() && a.discount() == b.discount() &&
         std::equal(a.periods().begin(), a.periods().end(), b.periods().begin(), b.periods().end(),
                    is_same_period);
}

bool is_test_bed(const std::vector<Instance>& instances) {
  const std::vector<Instance> paper = milp::test_bed();
  return std::is_permutation(paper.begin(), paper.end(), instances.begin(), instances.end(),
                             is_same_problem);
}

}  // namespace

std::vector<StudyGroup> study_groups(const std::vector<Instance>& instances) {
  const std::vector<std::pair<std::string, Describe>> parameters{
      {"turnover", value_of(&Period::turnover)},
      {"fixed_cost", value_of(&Period::fixed_cost)},
      {"salary", value_of(&Period::salary)},
      {"penalty", value_of(&Period::penalty)},
      {"required_staff", pattern_of},
      {"all", [](const Instance&) { return ""; }}};
  std::vector<StudyGroup> groups;
  for (const auto& [parameter, describe] : parameters) {
    std::map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < instances.size(); ++i) {
      const auto [place, is_new] = places.emplace(describe(instances[i]), groups.size());
      if (is_new) {
        groups.push_back({parameter, place->first});
      }
      groups[place->second].members.push_back(i);
    }
  }

  if (is_test_bed(instances)) {
    for (StudyGroup& group : groups) {
      for (const auto& [parameter, value, figures] : table_1) {
        if (parameter == group.parameter && value == group.value) {
          group.paper = figures;
        }
      }
    }
  }
  return groups;
}

}  // namespace headcount::cli

#include <fmt/format.h>

#include <array>
#include <utility>

#include <headcount/milp/test_bed.hpp>

namespace headcount::milp {

std::vector<Instance> test_bed() {
  const std::array<std::pair<const char*, std::vector<Level>>, 4> patterns{{
      {"stationary", {40, 40, 40, 40, 40, 40, 40, 40}},
      {"increasing", {10, 20, 30, 40, 50, 60, 70, 80}},
      {"decreasing", {80, 70, 60, 50, 40, 30, 20, 10}},
      {"seasonal", {40, 50, 80, 60, 40, 50, 80, 60}},
  }};
  std::vector<Instance> instances;
  for (const char* p : {"0.1", "0.5", "0.9"}) {
    for (const int K : {50, 1000, 2000}) {
      for (const int h : {30, 100, 200}) {
        for (const int pi : {50, 250, 2200}) {
          for (const auto& [pattern, needs] : patterns) {
            instances.emplace_back(
                InstanceData{.name = fmt::format("p{}-K{}-h{}-pi{}-{}", p, K, h, pi, pattern),
                             .required_staff = needs,
                             .turnover = p,
                             .fixed_cost = K,
                             .hire_cost = 20,
                             .salary = h,
                             .penalty = pi});
          }
        }
      }
    }
  }
  return instances;
}

}  // namespace headcount::milp

// A textbook DP with a plausible mistake: its grid ends at 1.25 times the largest need. That is
// enough while hiring is cheap. With a high fixed cost, the best policy hires further ahead.
//
// Like a CI gate, it exits with 1 when the audit fails. Give a larger factor to see it pass.

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

#include <headcount/headcount.hpp>

using headcount::ClaimedResult;
using headcount::Instance;
using headcount::Level;

namespace {

/// E f(Binomial(y, q)) for each y.
std::vector<double> expectations(std::vector<double> f, double q) {
  for (std::size_t row = 1; row < f.size(); ++row) {
    for (std::size_t k = f.size() - 1; k >= row; --k) {
      f[k] = (1 - q) * f[k - 1] + q * f[k];
    }
  }
  return f;
}

ClaimedResult textbook_dp(const Instance& instance, double grid_factor) {
  const std::vector<Level>& needs = instance.data().required_staff;
  const double largest_need = static_cast<double>(*std::max_element(needs.begin(), needs.end()));
  std::vector<double> cost(static_cast<std::size_t>(grid_factor * largest_need) + 1);
  headcount::Policy policy(instance.horizon());

  for (std::size_t t = instance.horizon(); t >= 1; --t) {
    const headcount::Period& period = instance.period(t);
    const double K = period.fixed_cost.to_double();
    const double c = period.hire_cost.to_double();
    for (std::size_t x = 0; x < cost.size(); ++x) {
      const Level shortage = std::max<Level>(period.required_staff - static_cast<Level>(x), 0);
      cost[x] += period.salary.to_double() * static_cast<double>(x) +
                 period.penalty.to_double() * static_cast<double>(shortage);
    }
    std::vector<double> G = expectations(cost, period.survival.to_double());
    for (std::size_t y = 0; y < G.size(); ++y) {
      G[y] += c * static_cast<double>(y);
    }

    const auto S = std::min_element(G.begin(), G.end());
    const auto s = std::find_if(G.begin(), G.end(), [&](double value) { return value <= *S + K; });
    policy[t - 1] = {s - G.begin(), S - G.begin()};
    std::fill(G.begin(), s, *S + K);
    for (std::size_t x = 0; x < G.size(); ++x) {
      cost[x] = G[x] - c * static_cast<double>(x);
    }
  }
  return {.name = instance.name(), .expected_cost = cost[0], .policy = policy};
}

}  // namespace

int main(int argc, char** argv) try {
  const double grid_factor = argc > 1 ? std::clamp(std::stod(argv[1]), 1.0, 100.0) : 1.25;
  std::vector<Instance> instances;
  std::vector<ClaimedResult> results;
  for (const int fixed_cost : {50, 1000, 5000}) {
    instances.push_back(Instance({.name = "K = " + std::to_string(fixed_cost),
                                  .required_staff = {40, 50, 80, 60},
                                  .turnover = 0.1,
                                  .fixed_cost = fixed_cost,
                                  .hire_cost = 20,
                                  .salary = 30,
                                  .penalty = 250}));
    results.push_back(textbook_dp(instances.back(), grid_factor));
  }

  const headcount::AuditReport report = headcount::audit(instances, results);
  for (const headcount::AuditEntry& entry : report.entries) {
    std::cout << entry.name << ": " << (entry.passed ? "passed" : entry.reason) << " (policy loss "
              << 100 * entry.policy_loss.value_or(0) << "%)\n";
  }
  return report.passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

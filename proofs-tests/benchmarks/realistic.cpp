// Draws realistic plans, and counts those that are answered and certified within 300 times the CPU
// time of a plain seasonal year of 100,000 staff. Usage: realistic_benchmarks [PLANS]

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <limits>

#include <headcount/detail/dice.hpp>
#include <headcount/headcount.hpp>

#include "plans.hpp"

using namespace headcount;

namespace {

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

InstanceData draw_plan(detail::Dice& dice) {
  const auto log_uniform = [&](double low, double high) {
    return low * std::pow(high / low, static_cast<double>(dice.between(0, 1000)) / 1000);
  };
  const auto thousandths = [](double value) { return Number(std::round(1000 * value) / 1000); };
  const double staff = log_uniform(100, 5000);
  const double turnover = log_uniform(0.005, 0.1);
  InstanceData data{.turnover = thousandths(turnover), .salary = 4000};
  data.fixed_cost = 1000 * dice.between(2, 50);
  data.hire_cost = 500 * dice.between(1, 10);
  data.penalty = 1000 * dice.between(8, 20);
  const Level periods = dice.between(12, 52);
  const double swing = static_cast<double>(dice.between(0, 20)) / 100;
  for (Level t = 0; t < periods; ++t) {
    data.required_staff.push_back(
        std::lround(staff * (1 + swing * std::sin(0.5236 * static_cast<double>(t)))));
  }
  data.initial_staff = data.required_staff[0];

  const auto wanted = [&] { return dice.one_in(2); };
  if (wanted()) {
    data.discount = 0.995;
  }
  if (wanted()) {
    data.hire_limit = std::lround(staff * turnover * log_uniform(1.5, 6)) + 1;
  }
  if (wanted()) {
    data.acceptance = thousandths(log_uniform(0.6, 0.95));
  }
  if (wanted()) {
    data.turnover_shocks = {{1, 0.9}, {3, 0.1}};
  }
  if (wanted()) {
    data.repeat_from = periods - 11;
  }
  if (wanted()) {
    data.forecast_error = thousandths(log_uniform(0.02, 0.15));
  }
  if (wanted()) {
    data.cover = {{0.05, 1.5}, {0.1, 2}};
  }
  if (wanted()) {
    data.service_level = thousandths(log_uniform(0.8, 0.98));
  }
  if (wanted()) {
    data.dismissal_cost = 1000 * dice.between(1, 12);
  }
  if (wanted()) {
    data.regimes = benchmarks::labour_markets(2);
  }
  // The one pair that does not combine shares a coin.
  if (wanted()) {
    data.workload_turnover = thousandths(log_uniform(0.05, 0.5));
  } else {
    data.lead_time = dice.between(1, 4);
  }
  return data;
}

}  // namespace

int main(int argc, char** argv) try {
  const int plans = argc > 1 ? std::stoi(argv[1]) : 1000;
  const Instance baseline(benchmarks::seasonal_year(100'000, 0.05));
  double unit = std::numeric_limits<double>::infinity();
  for (int i = 0; i < 5; ++i) {
    const double start = cpu_seconds();
    solve(baseline);
    unit = std::min(unit, cpu_seconds() - start);
  }
  int answered = 0;
  int ranges = 0;
  int certified = 0;
  detail::Dice dice(1);
  for (int i = 0; i < plans; ++i) {
    const Instance plan(draw_plan(dice));
    const double deadline = cpu_seconds() + 300 * unit;
    std::string failure;
    try {
      const CertifiedSolution solution =
          solve(plan, {[&](const Progress&) { return cpu_seconds() < deadline; }});
      const bool is_range = std::isnan(solution.expected_cost);
      failure = is_range ? "only a range" : solution.certified ? "" : "not certified";
      ++answered;
      ranges += is_range ? 1 : 0;
      certified += failure.empty() ? 1 : 0;
    } catch (const Error& error) {
      failure = error.what();
    }
    if (!failure.empty()) {
      fmt::print("plan {}, {} staff, {}: {}\n", i, plan.initial_staff(),
                 fmt::join(extensions(plan), " "), failure);
      std::fflush(stdout);
    }
  }
  fmt::print(
      "Of {} plans, {} were answered within {:.1f} s: {} with only a range, and {} certified.\n",
      plans, answered, 300 * unit, ranges, certified);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}

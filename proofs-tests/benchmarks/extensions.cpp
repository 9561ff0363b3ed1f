#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <stdexcept>

#include <headcount/detail/drive.hpp>
#include <headcount/headcount.hpp>

#include "dp/double_recursion.hpp"
#include "plans.hpp"
#include "ratios.hpp"

using namespace headcount;
using namespace headcount::benchmarks;

namespace {

Benchmark* add_certified(const std::string& name, const InstanceData& data) {
  return add(name, [name, instance = Instance(data)] {
    if (!solve(instance).certified) {
      throw std::logic_error("uncertified answer for " + name);
    }
  });
}

void add_fields(std::vector<Ratio>& ratios, Level staff) {
  const InstanceData plain = seasonal_year(staff, 0.05);
  const std::string baseline = fmt::format("fields/{}/plain", staff);
  add_certified(baseline, plain);
  const auto with = [&](const char* field, const std::function<void(InstanceData&)>& change) {
    InstanceData data = plain;
    change(data);
    const std::string name = fmt::format("fields/{}/{}", staff, field);
    ratios.push_back({fmt::format("{} staff: {} / plain", staff, field), name, baseline});
    add_certified(name, data);
  };
  with("limit", [&](InstanceData& data) { data.hire_limit = staff / 5; });
  with("shocks", [](InstanceData& data) {
    data.turnover_shocks = {{0.5, 0.3}, {1, 0.6}, {3, 0.1}};
  });
  if (staff <= 100'000) {
    with("workload", [](InstanceData& data) { data.workload_turnover = 0.2; });
  }
  if (staff == 1000) {
    with("acceptance", [](InstanceData& data) { data.acceptance = 0.8; });
  }
  with("forecast_error", [](InstanceData& data) { data.forecast_error = 0.1; });
  with("lead_time", [](InstanceData& data) { data.lead_time = 3; });
  with("service_level", [](InstanceData& data) { data.service_level = 0.95; });
  with("dismissals", [](InstanceData& data) { data.dismissal_cost = 40; });
  with("2_regimes", [](InstanceData& data) { data.regimes = labour_markets(2); });
  with("4_regimes", [](InstanceData& data) { data.regimes = labour_markets(4); });

  InstanceData weeks = seasonal_year(staff, 0.01);
  weeks.required_staff.clear();
  for (std::size_t week = 0; week < 104; ++week) {
    weeks.required_staff.push_back(plain.required_staff[week * 12 / 52 % 12]);
  }
  add_certified(baseline + "_weeks", weeks);
  weeks.lead_time = 26;
  add_certified(baseline + "_weeks_lead_time", weeks);
  ratios.push_back({fmt::format("{} staff: lead time of 26 in 104 weeks / plain", staff),
                    baseline + "_weeks_lead_time", baseline + "_weeks"});
}

/// Each of a million levels has its own close call, so the certificate is reported with the time.
void add_large_acceptance() {
  InstanceData data = seasonal_year(100'000, 0.05);
  data.acceptance = 0.8;
  add("fields/100000/acceptance", [instance = Instance(data)] {
    const CertifiedSolution solution = solve(instance);
    fmt::print("acceptance at 100,000 staff: certified {}, max_loss {}\n", solution.certified,
               solution.max_loss);
  })->Repetitions(1);
}

/// A fixed cost that keeps rising leaves every period without bound A.
void add_rising_fixed_cost(std::vector<Ratio>& ratios) {
  for (const int periods : {100, 1000}) {
    InstanceData data = seasonal_year(100, 0.002);
    data.required_staff.assign(periods, 100);
    data.fixed_cost.values.clear();
    for (int t = 1; t <= periods; ++t) {
      data.fixed_cost.values.emplace_back(1000 + t);
    }
    add_certified(fmt::format("rising/{}", periods), data);
  }
  ratios.push_back({"K = 1000 + t: 1,000 periods / 100", "rising/1000", "rising/100"});
}

/// Sweeps until the residuals span at most `width`, or says that it gave up. It is handed its level
/// bound, ignores its rounding, and proves no policy.
void iterate_values(const Instance& instance, const detail::Steps& steps, double width) {
  constexpr int most_cycles = 2000;
  double span = 0;
  std::vector<double> V(static_cast<std::size_t>(steps.front().top + 1));
  const detail::Model model = detail::translate(instance);
  detail::Sweeper<detail::DoubleRecursion> recursion(model);
  for (int cycle = 0; cycle < most_cycles; ++cycle) {
    recursion.start_from({V});
    sweep(recursion, steps, {}, {});
    const std::vector<double> next = recursion.costs().values;
    double low = next[0] - V[0];
    double high = low;
    for (std::size_t x = 0; x < V.size(); ++x) {
      low = std::min(low, next[x] - V[x]);
      high = std::max(high, next[x] - V[x]);
      V[x] = next[x] - next[0];
    }
    span = high - low;
    if (span <= width) {
      return;
    }
  }
  fmt::print("value iteration gave up after {} cycles, at a span of {:.3g}\n", most_cycles, span);
}

void add_repeating(std::vector<Ratio>& ratios, Level staff, double turnover) {
  const auto name = [&](const char* what) {
    return fmt::format("repeat/{}/p{}/{}", staff, turnover, what);
  };
  InstanceData data = seasonal_year(staff, turnover);
  add_certified(name("finite"), data);
  data.repeat_from = 1;
  add_certified(name("certified"), data);

  const Instance instance(data);
  const auto [low, high] = solve(instance).expected_cost_bounds;
  const Level bound =
      run(detail::translate(instance), detail::optimal_steps(detail::translate(instance), 1, 0), {},
          Double{}, {})
          .bound;
  detail::Steps steps = detail::measured_steps(detail::translate(instance), 1, bound, 0);
  for (detail::Step& step : steps) {
    step.measured = false;
  }
  add(name("iterated"), [=, width = high - low] { iterate_values(instance, steps, width); });
  const std::string label = fmt::format("{} staff, p = {}: ", staff, turnover);
  ratios.push_back({label + "repeating / finite", name("certified"), name("finite")});
  ratios.push_back({label + "repeating / value iteration", name("certified"), name("iterated")});
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<Ratio> ratios;
  for (const Level staff : {1000, 100'000, 1'000'000}) {
    add_fields(ratios, staff);
  }
  add_large_acceptance();
  add_rising_fixed_cost(ratios);
  for (const Level staff : {1000, 100'000}) {
    add_repeating(ratios, staff, 0.05);
    add_repeating(ratios, staff, 0.005);
  }
  run_and_compare(argc, argv, ratios);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}

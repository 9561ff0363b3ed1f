#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <functional>
#include <numbers>
#include <stdexcept>
#include <string>
#include <vector>

#include <headcount/exact.hpp>
#include <headcount/headcount.hpp>

#include "mpfr_baseline.hpp"
#include "ratios.hpp"

using namespace headcount;
using namespace headcount::benchmarks;

namespace {

/// A time counts only if `work` says that its answer is right.
void add_checked(const std::string& name, const std::function<bool()>& work) {
  add(name, [name, work] {
    if (!work()) {
      throw std::logic_error("a wrong answer in " + name);
    }
  });
}

/// A year whose need swings by a tenth about `staff`.
InstanceData seasonal(Level staff) {
  InstanceData data{
      .turnover = 0.05, .fixed_cost = 20 * staff, .hire_cost = 20, .salary = 30, .penalty = 250};
  for (int month = 0; month < 12; ++month) {
    const double season = 1 + 0.1 * std::sin(month * std::numbers::pi / 6);
    data.required_staff.push_back(std::llround(static_cast<double>(staff) * season));
  }
  return data;
}

void add_mpfr(std::vector<Ratio>& ratios) {
  const auto name = [](Level staff) { return fmt::format("mpfr/{}", staff); };
  for (const Level staff : {1'000, 3'000, 10'000, 100'000, 1'000'000}) {
    const Instance instance(seasonal(staff));
    add_checked(name(staff), [instance, policy = solve(instance).policy] {
      return solve(instance, Mpfr{30}).policy == policy;
    });
    if (staff <= 3'000) {
      const detail::Steps steps = detail::optimal_steps(detail::translate(instance), 1, 0);
      add_checked(name(staff) + "/triangle",
                  [=, cost = to_decimal(solve(instance, Mpfr{30}).expected_cost, 30)] {
                    return to_decimal(triangle_mpfr_cost(instance, steps), 30) == cost;
                  });
      ratios.push_back({fmt::format("MPFR, {} staff: whole triangle / ours", staff),
                        name(staff) + "/triangle", name(staff)});
    } else {
      ratios.push_back(
          {fmt::format("MPFR: {} staff / {}", staff, staff / 10), name(staff), name(staff / 10)});
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<Ratio> ratios;
  add_mpfr(ratios);
  run_and_compare(argc, argv, ratios);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}

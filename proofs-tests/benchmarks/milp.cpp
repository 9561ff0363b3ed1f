// The three formulations on one sample of the test bed, and as the horizon grows. Each time covers
// all that `approximate` does for the objective and plan, from the tangents to the recheck.

#include <benchmark/benchmark.h>

#include <cstddef>
#include <vector>

#include <headcount/milp.hpp>

#include "ratios.hpp"

namespace headcount {
namespace {

using milp::Formulation;

void solve_all(benchmark::State& state, const std::vector<Instance>& instances,
               Formulation formulation) {
  const milp::Options options{.formulation = formulation, .thresholds = milp::Thresholds::none};
  for ([[maybe_unused]] const auto iteration : state) {
    for (const Instance& instance : instances) {
      benchmark::DoNotOptimize(milp::approximate(instance, options));
    }
  }
}

// Every 19th instance. These 18 take every value of every parameter, each turnover six times.
void sample(benchmark::State& state, Formulation formulation) {
  const std::vector<Instance> bed = milp::test_bed();
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < bed.size(); i += 19) {
    instances.push_back(bed[i]);
  }
  solve_all(state, instances, formulation);
}

// p0.1-K1000-h30-pi250-seasonal, continued. Low turnover keeps the most tangents in play.
void horizon(benchmark::State& state, Formulation formulation) {
  const std::vector<Level> season{40, 50, 80, 60};
  InstanceData data{
      .turnover = 0.1, .fixed_cost = 1000, .hire_cost = 20, .salary = 30, .penalty = 250};
  for (std::size_t t = 0; t < static_cast<std::size_t>(state.range(0)); ++t) {
    data.required_staff.push_back(season[t % season.size()]);
  }
  solve_all(state, {Instance(data)}, formulation);
}

void up_to_52(benchmark::internal::Benchmark* family) {
  family->Arg(8)->Arg(12)->Arg(26)->Arg(39)->Arg(52)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(sample, published, Formulation::published)
    ->Name("milp/sample/published")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sample, tight, Formulation::tight)
    ->Name("milp/sample/tight")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sample, direct, Formulation::direct)
    ->Name("milp/sample/direct")
    ->Unit(benchmark::kMillisecond);

// The published model's time about doubles with each period, so it stops early.
BENCHMARK_CAPTURE(horizon, published, Formulation::published)
    ->Name("milp/horizon/published")
    ->DenseRange(8, 12, 2)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(horizon, tight, Formulation::tight)->Name("milp/horizon/tight")->Apply(up_to_52);
BENCHMARK_CAPTURE(horizon, direct, Formulation::direct)
    ->Name("milp/horizon/direct")
    ->Apply(up_to_52);

}  // namespace
}  // namespace headcount

int main(int argc, char** argv) {
  headcount::benchmarks::run_and_compare(
      argc, argv,
      {{"published / tight", "milp/sample/published", "milp/sample/tight"},
       {"tight / direct", "milp/sample/tight", "milp/sample/direct"}});
}

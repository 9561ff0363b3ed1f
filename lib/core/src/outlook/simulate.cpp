#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/seed_seq.hpp>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/error.hpp>
#include <headcount/simulate.hpp>

#include "outlook/sampled_plan.hpp"

namespace headcount {
namespace {

using detail::Engine;
using detail::Wide;

// Each block of runs has its own stream, so it does not matter which thread takes it.
constexpr std::size_t runs_per_block = 512;
// About ten minutes of draws.
constexpr std::uint64_t max_draws = 10'000'000'000;

double within_double(Wide cost) {
  const double rounded = static_cast<double>(cost);
  if (!std::isfinite(rounded)) {
    throw LimitError("a simulated cost is past the range of double; use a larger unit of money");
  }
  return rounded;
}

Engine engine_for(std::uint64_t seed, std::uint64_t block) {
  boost::random::seed_seq words{seed & 0xffff'ffffU, seed >> 32U, block};
  return Engine(words);
}

Simulation summarise(std::vector<double> costs) {
  std::sort(costs.begin(), costs.end());
  const std::size_t runs = costs.size();
  const auto count = static_cast<double>(runs);

  // Summing offsets from the median makes a constant cost its own mean, with no spread.
  const Wide median = costs[runs / 2];
  const auto add_offset = [&](Wide sum, double cost) { return sum + (cost - median); };
  const Wide mean =
      median + std::accumulate(costs.begin(), costs.end(), Wide{0}, add_offset) / count;
  Wide squares = 0;
  for (const double cost : costs) {
    squares += (cost - mean) * (cost - mean);
  }
  const Wide deviation = sqrt(squares / (count - 1));
  const Wide error = deviation / std::sqrt(count);
  const Wide margin = error * quantile(boost::math::students_t(count - 1), 0.975);

  Simulation result{within_double(mean),
                    within_double(deviation),
                    within_double(error),
                    {within_double(mean - margin), within_double(mean + margin)}};
  for (std::size_t percent = 0; percent <= 100; ++percent) {
    const auto rank = static_cast<std::size_t>((std::uint64_t{percent} * runs + 99) / 100);
    result.percentiles[percent] = costs[std::max<std::size_t>(rank, 1) - 1];
  }
  return result;
}

void check_size(std::size_t runs, double horizon, const Control& control) {
  if (runs < 2) {
    throw InputError("the number of runs", std::to_string(runs), "at least 2");
  }
  if (runs > max_runs) {
    throw LimitError(fmt::format("{} runs are past the limit of {}", runs, max_runs));
  }
  if (static_cast<double>(runs) * horizon > static_cast<double>(max_draws) && !control.force) {
    throw LimitError(
        fmt::format("{} runs of {:.15g} periods are past the limit of {} periods in all; use fewer "
                    "runs or --force",
                    runs, horizon, max_draws));
  }
}

}  // namespace

Simulation simulate(const Instance& instance, const Policy& policy,
                    const SimulationOptions& options, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  const detail::Model model = detail::translate(instance);
  const detail::SampledPlan plan(model, policy, control);
  check_size(options.runs, plan.length(), control);

  const std::size_t blocks = (options.runs + runs_per_block - 1) / runs_per_block;
  const detail::Reporter report(control, "simulation");
  report(0);
  std::vector<double> costs(options.runs);
  detail::parallel_for(
      blocks, options.threads,
      [&](std::size_t block) {
        Engine engine = engine_for(options.seed, block);
        const std::size_t end = std::min((block + 1) * runs_per_block, options.runs);
        for (std::size_t run = block * runs_per_block; run < end; ++run) {
          costs[run] = within_double(plan.draw_cost(engine));
        }
      },
      [&](std::size_t finished) {
        report(static_cast<double>(finished) / static_cast<double>(blocks));
      });
  return summarise(std::move(costs));
}

}  // namespace headcount

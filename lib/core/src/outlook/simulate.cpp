#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_01.hpp>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/error.hpp>
#include <headcount/simulate.hpp>

#include "outlook/long_run.hpp"

namespace headcount {
namespace {

using detail::real;
using detail::to_wide;
using detail::Wide;
using Engine = boost::random::mt19937_64;

// Each block of runs has its own stream, so it does not matter which thread takes it.
constexpr std::size_t runs_per_block = 512;
// About ten minutes of draws.
constexpr std::uint64_t max_draws = 10'000'000'000;

// Draws the rarer outcome, whose chance has not been rounded away against 1.
Level draw_binomial(Level trials, const detail::Chance& chance, Engine& engine) {
  using Binomial = boost::random::binomial_distribution<Level>;
  const auto stay = static_cast<double>(chance.stay);
  const auto leave = static_cast<double>(chance.leave);
  return stay < leave ? Binomial(trials, stay)(engine) : trials - Binomial(trials, leave)(engine);
}

// One of several outcomes. A lone one takes no draw.
template <class Outcome>
class Lottery {
 public:
  void add(Outcome outcome, double probability) {
    outcomes_.push_back(std::move(outcome));
    ends_.push_back(probability + (ends_.empty() ? 0 : ends_.back()));
  }

  const Outcome& draw(Engine& engine) const {
    const double place =
        ends_.size() > 1 ? boost::random::uniform_01<double>()(engine) * ends_.back() : 0;
    return outcomes_[detail::index(std::upper_bound(ends_.begin(), ends_.end() - 1, place) -
                                   ends_.begin())];
  }

 private:
  std::vector<Outcome> outcomes_;
  std::vector<double> ends_;
};

// The chance of a need above x is the rate of the shortage there.
Lottery<double> needs_of(const detail::Shortage& shortage) {
  Lottery<double> needs;
  double need = 0;
  Rational left = 1;
  for (const auto& [end, root, rate] : shortage.pieces) {
    if (const Rational above = to_rational(rate); above < left) {
      needs.add(need, to_double(std::exchange(left, above) - above));
    }
    need = to_double(to_rational(end) * shortage.need);
  }
  needs.add(need, to_double(left));
  return needs;
}

// A period in floating point, with its costs discounted to period 1.
struct SampledPeriod {
  const detail::Stage* stage;
  const PeriodPolicy* decision;
  std::optional<detail::Chance> accepts;
  Lottery<detail::Scenario> scenarios;
  Lottery<double> needs;
  double fixed_cost, hire_cost, salary, penalty;

  Wide draw_cost(Level& staff, Engine& engine) const {
    // A price may be infinite, and still costs nothing while nobody pays it.
    const auto times = [](double price, double count) { return count > 0 ? price * count : 0; };
    Wide cost = 0;
    if (const Level offers = decision->offers(staff, stage->choices.limit); offers > 0) {
      const Level hires = accepts ? draw_binomial(offers, *accepts, engine) : offers;
      cost = fixed_cost + times(hire_cost, real(hires));
      staff += hires;
    }
    staff = draw_binomial(staff, scenarios.draw(engine).chance_at(staff), engine);
    return cost + (times(salary, real(staff)) +
                   times(penalty, penalties_for(needs.draw(engine) - real(staff))));
  }

  /// What the tiers of cover and the rest of a shortage cost, in penalties.
  double penalties_for(double shortage) const {
    double penalties = 0;
    double covered = 0;
    for (const auto& [reach, rate] : stage->own.cover) {
      const double met =
          std::min(shortage, real(stage->own.shortage.need) * std::min(reach.to_double(), 1e30));
      penalties += rate.to_double() * (met - covered);
      covered = met;
    }
    return penalties + (shortage - covered);
  }
};

// What one run goes through.
struct SampledPlan {
  Lottery<Level> start;
  std::vector<SampledPeriod> once;
  std::vector<SampledPeriod> cycle;
  double cycles = 0;
  double cycle_discount = 1;

  double length() const { return real(std::ssize(once)) + cycles * real(std::ssize(cycle)); }

  Wide draw_cost(Engine& engine) const {
    Level staff = start.draw(engine);
    Wide cost = 0;
    for (const SampledPeriod& period : once) {
      cost += period.draw_cost(staff, engine);
    }
    double weight = 1;
    for (Level done = 0; real(done) < cycles; ++done, weight *= cycle_discount) {
      for (const SampledPeriod& period : cycle) {
        cost += weight * period.draw_cost(staff, engine);
      }
    }
    return cost;
  }
};

SampledPlan sampled_plan(const detail::Model& model, const Policy& policy, const Control& control) {
  SampledPlan plan;

  Wide weight = 1;
  for (std::size_t t = 1; t <= model.horizon(); ++t) {
    const detail::Stage& stage = model.stage(t);
    const auto price = [&](const Number& cost) {
      return static_cast<double>(weight * to_wide(cost));
    };
    SampledPeriod sampled{&stage,
                          &policy[t - 1],
                          {},
                          {},
                          needs_of(stage.own.shortage),
                          price(stage.choices.fixed_cost),
                          price(stage.choices.hire_cost),
                          price(stage.own.salary),
                          price(stage.own.penalty)};
    if (stage.choices.acceptance) {
      sampled.accepts = detail::Chance::of_survival(*stage.choices.acceptance);
    }
    for (const detail::Scenario& scenario : stage.leaving) {
      sampled.scenarios.add(scenario, scenario.probability.to_double());
    }
    (t < model.repeat_from.value_or(t + 1) ? plan.once : plan.cycle).push_back(std::move(sampled));
    weight *= to_wide(model.discount);
  }

  if (model.is_per_cycle()) {
    detail::long_run_staff(model, policy, control).for_each([&](Level x, double probability) {
      plan.start.add(x, probability);
    });
    plan.once.clear();
    plan.cycles = 1;
    return plan;
  }
  plan.start.add(model.initial_staff, 1);
  if (model.repeat_from) {
    constexpr double least_weight = 1e-9;
    const double fading = static_cast<double>(to_wide(to_number(1 - to_rational(model.discount))));
    const double rate = real(std::ssize(plan.cycle)) * std::log1p(-fading);
    plan.cycle_discount = std::exp(rate);
    plan.cycles = std::max(1.0, std::ceil(std::log(least_weight) / rate));
  }
  return plan;
}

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
  const SampledPlan plan = sampled_plan(model, policy, control);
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

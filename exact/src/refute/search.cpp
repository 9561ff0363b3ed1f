#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <limits>
#include <random>
#include <vector>

#include <headcount/detail/dice.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/refute.hpp>

// The cases are cut into walks of one length, each with a seed of its own. The first walk in that
// order to meet a failure decides, so it does not matter which thread runs which.

namespace headcount {
namespace detail {
namespace {

using TrialOf = std::function<Trial(const Instance&)>;

/// How a walk ended. It has a failure or an exception, or else it went its whole length.
struct WalkEnd {
  std::uint64_t cases = 0;
  std::optional<Instance> failure{};
  std::exception_ptr exception{};
};

/// From 0 to 1, without 0.
double unit_draw(std::mt19937_64& seeds) {
  return static_cast<double>((seeds() >> 11U) + 1) * 0x1p-53;
}

class Search {
 public:
  Search(TrialOf judge, bool steered, const RefuteOptions& options, const Control& control)
      : judge_(std::move(judge)),
        steered_(steered),
        options_(options),
        control_(control),
        seeds_(options.seed) {}

  Refutation run() && {
    const DefaultFloatingPoint floating_point;
    check_options(options_.instances);
    if (options_.cases == 0) {
      throw InputError("cases", "0", "at least 1");
    }
    Refutation result = find();
    if (result.instance) {
      const Reporter report(control_, "shrink");
      result.instance = shrunk(*result.instance, report);
      report(1);
      if (steered_) {
        result.instance = polished(*result.instance);
      }
    }
    return result;
  }

 private:
  Trial judge(const Instance& instance) const {
    const CallersFloatingPoint callers;
    Trial trial = judge_(instance);
    trial.margin = std::max(trial.margin, 0.0);
    return trial;
  }

  Refutation find() {
    constexpr std::uint64_t walks_at_once = 64;
    const std::uint64_t length = steered_ ? 400 : 1;
    const Reporter report(control_, "search");
    std::uint64_t done = 0;
    while (done < options_.cases) {
      const std::uint64_t cases = std::min(options_.cases - done, walks_at_once * length);
      std::vector<std::uint64_t> seeds(static_cast<std::size_t>((cases + length - 1) / length));
      std::generate(seeds.begin(), seeds.end(), std::ref(seeds_));
      std::vector<WalkEnd> ends(seeds.size());
      std::vector<std::atomic<bool>> moot(seeds.size());
      parallel_for(
          seeds.size(), options_.threads,
          [&](std::size_t i) {
            ends[i] = walk(seeds[i], std::min(length, cases - i * length), moot[i]);
            for (std::size_t later = i + 1;
                 later < moot.size() && (ends[i].failure || ends[i].exception); ++later) {
              moot[later] = true;
            }
          },
          [&](std::size_t walks) {
            report(static_cast<double>(done + std::min(walks * length, cases)) /
                   static_cast<double>(options_.cases));
          });
      for (WalkEnd& end : ends) {
        if (end.exception) {
          std::rethrow_exception(end.exception);
        }
        done += end.cases;
        if (end.failure) {
          return {done, std::move(end.failure)};
        }
      }
    }
    return {done};
  }

  /// Starts from the best of some fresh draws, and then steps to neighbours. It always takes one
  /// with a lower margin, and now and then one with a higher.
  WalkEnd walk(std::uint64_t seed, std::uint64_t length, const std::atomic<bool>& moot) const {
    constexpr std::uint64_t fresh_draws = 30;
    constexpr double heat = 0.2;
    std::mt19937_64 seeds(seed);
    WalkEnd end;
    std::optional<Instance> here;
    double margin = std::numeric_limits<double>::infinity();
    try {
      while (end.cases < length && !moot) {
        const bool steps = here && end.cases >= fresh_draws;
        Instance next = steps ? gen::nearby_instance(*here, options_.instances, seeds())
                              : gen::draw_instance(options_.instances, seeds());
        ++end.cases;
        const Trial trial = judge(next);
        if (!trial.holds) {
          end.failure = std::move(next);
          break;
        }
        const double allowed = steps ? margin * std::pow(unit_draw(seeds), -heat) : margin;
        if (std::isfinite(trial.margin) && trial.margin <= allowed) {
          here = std::move(next);
          margin = trial.margin;
        }
      }
    } catch (...) {
      end.exception = std::current_exception();
    }
    return end;
  }

  /// Takes the first simpler instance that fails too, until none does.
  Instance shrunk(Instance instance, const Reporter& report) const {
    while (true) {
      const std::vector<Instance> simpler = gen::simpler_instances(instance, options_.instances);
      const auto failure = std::find_if(simpler.begin(), simpler.end(), [&](const Instance& each) {
        report(0);
        return !judge(each).holds;
      });
      if (failure == simpler.end()) {
        return instance;
      }
      instance = *failure;
    }
  }

  /// A rare failure survives few single steps, so shrinking soon sticks. Each round here wanders
  /// off from the simplest failure so far, and cools.
  Instance polished(Instance best) {
    constexpr std::size_t rounds = 8;
    // A plan that repeats takes many times longer to solve.
    const std::uint64_t steps = std::min<std::uint64_t>(
        options_.cases / rounds, options_.instances.repeat_from ? 500 : 3000);
    for (std::size_t round = 0; round < rounds; ++round) {
      const Reporter report = Reporter(control_, "simplify").part(round, rounds);
      if (const std::optional<Instance> other = annealed(best, steps, report)) {
        Instance candidate = shrunk(*other, report.part(1, 2));
        if (gen::complexity(candidate) < gen::complexity(best)) {
          best = std::move(candidate);
        }
      }
    }
    Reporter(control_, "simplify")(1);
    return best;
  }

  /// The simplest failure met in the second half of a walk that is drawn to simple failures. It
  /// may cross instances on which the claim only just holds.
  std::optional<Instance> annealed(Instance here, std::uint64_t steps, const Reporter& report) {
    constexpr double first_heat = 8;  // In bits of complexity, like the other two.
    constexpr double cost_of_holding = 4;
    constexpr double cost_of_margin = 20;
    std::optional<Instance> simplest;
    double least = std::numeric_limits<double>::infinity();
    double energy = gen::complexity(here);
    for (std::uint64_t step = 0; step < steps; ++step) {
      const double done = static_cast<double>(step) / static_cast<double>(steps);
      report(done / 2);
      Instance next = gen::nearby_instance(here, options_.instances, seeds_());
      const double allowed = energy - first_heat * (1 - done) * std::log(unit_draw(seeds_));
      const double bits = gen::complexity(next);
      if (bits > allowed) {
        continue;
      }
      const Trial trial = judge(next);
      if (!trial.holds && 2 * step >= steps && bits < least) {
        simplest = next;
        least = bits;
      }
      const double next_energy =
          trial.holds ? bits + cost_of_holding + cost_of_margin * std::log2(1 + trial.margin)
                      : bits;
      if (next_energy <= allowed) {
        here = std::move(next);
        energy = next_energy;
      }
    }
    return simplest;
  }

  TrialOf judge_;
  bool steered_;
  RefuteOptions options_;
  const Control& control_;
  std::mt19937_64 seeds_;
};

}  // namespace
}  // namespace detail

Refutation refute(const std::function<Trial(const Instance&)>& judge, const RefuteOptions& options,
                  const Control& control) {
  return detail::Search(judge, true, options, control).run();
}

Refutation refute(const std::function<bool(const Instance&)>& holds, const RefuteOptions& options,
                  const Control& control) {
  const auto judge = [&holds](const Instance& instance) { return Trial{holds(instance)}; };
  return detail::Search(judge, false, options, control).run();
}

}  // namespace headcount

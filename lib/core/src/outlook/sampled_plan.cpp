#include "outlook/sampled_plan.hpp"

#include <boost/random/binomial_distribution.hpp>
#include <cmath>
#include <limits>

#include "outlook/long_run.hpp"

namespace headcount::detail {
namespace {

// Draws the rarer outcome, whose chance has not been rounded away against 1.
Level draw_binomial(Level trials, const Chance& chance, Engine& engine) {
  using Binomial = boost::random::binomial_distribution<Level>;
  const auto stay = static_cast<double>(chance.stay);
  const auto leave = static_cast<double>(chance.leave);
  return stay < leave ? Binomial(trials, stay)(engine) : trials - Binomial(trials, leave)(engine);
}

// The chance of a need above x is the rate of the shortage there.
Lottery<double> needs_of(const Shortage& shortage) {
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

// What the tiers of cover and the rest of a shortage cost, in penalties.
double penalties_for(double shortage, const OwnCost& own) {
  double penalties = 0;
  double covered = 0;
  for (const auto& [reach, rate] : own.cover) {
    const auto met =
        static_cast<double>(std::min<Wide>(shortage, to_wide(reach) * real(own.shortage.need)));
    penalties += rate.to_double() * (met - std::exchange(covered, met));
  }
  return penalties + (shortage - covered);
}

// A price may be infinite, and still costs nothing while nobody pays it.
double paid(double price, double count) { return count > 0 ? price * count : 0; }

}  // namespace

/// Everyone who is at work or has been hired.
class SampledPlan::Roster {
 public:
  /// Those without notice.
  Level committed() const {
    Level sum = 0;
    for (const Cohort& cohort : cohorts_) {
      sum += cohort.until == never ? cohort.count : 0;
    }
    return sum;
  }

  void hire(Level count, std::size_t wait) {
    if (wait == 0) {
      cohorts_.front().count += count;
    } else if (count > 0) {
      cohorts_.push_back({count, now_ + wait});
    }
  }

  /// The earliest to have started go first.
  void give_notice(Level count, std::size_t wait) {
    for (std::size_t i = 0; count > 0; ++i) {
      if (const Level taken = std::min(count, cohorts_[i].count);
          cohorts_[i].until == never && taken > 0) {
        cohorts_[i].count -= taken;
        count -= taken;
        if (wait > 0) {
          cohorts_.push_back({taken, cohorts_[i].from, now_ + wait});
        }
      }
    }
  }

  /// Lets people leave, ends the period, and says how many stayed at work.
  Level work(const Scenario& scenario, Engine& engine) {
    const Chance chance = scenario.chance_at(cohorts_.front().count);
    Level stayers = 0;
    for (Cohort& cohort : cohorts_) {
      cohort.count = draw_binomial(cohort.count, chance, engine);
      stayers += cohort.from <= now_ ? cohort.count : 0;
    }
    ++now_;
    for (auto cohort = cohorts_.begin() + 1; cohort != cohorts_.end();) {
      const bool settles = cohort->from <= now_ && cohort->until == never;
      cohorts_.front().count += settles ? cohort->count : 0;
      cohort = settles || cohort->until == now_ ? cohorts_.erase(cohort) : cohort + 1;
    }
    return stayers;
  }

 private:
  static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

  /// They work from one period until before another.
  struct Cohort {
    Level count = 0;
    std::size_t from = 0;
    std::size_t until = never;
  };

  std::vector<Cohort> cohorts_{1};  ///< The first is all who are at work without notice.
  std::size_t now_ = 0;
};

SampledPlan::SampledPlan(const Model& model, const Policy& policy, const Control& control)
    : model_(model), switching_(model.regimes()) {
  Wide weight = 1;
  const auto price = [&weight](const Number& cost) {
    return static_cast<double>(weight * to_wide(cost));
  };
  for (std::size_t t = 1; t <= model.horizon(); ++t, weight *= to_wide(model.discount)) {
    Policy decisions = model.decisions(policy, t);
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      const auto& [own, leaving, choices] = model.stage(t, i);
      stages_.push_back({&model.stage(t, i),
                         std::move(decisions[i]),
                         choices.acceptance
                             ? std::optional(Chance::of_survival(*choices.acceptance))
                             : std::nullopt,
                         {},
                         needs_of(own.shortage),
                         price(choices.fixed_cost),
                         price(choices.hire_cost),
                         price(choices.dismissal_cost.value_or(0)),
                         price(own.salary),
                         price(own.penalty)});
      for (const Scenario& scenario : leaving) {
        stages_.back().scenarios.add(scenario, scenario.probability.to_double());
      }
    }
  }
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    for (std::size_t j = 0; j < model.regimes(); ++j) {
      if (const double chance = model.switching[i][j].to_double(); chance > 0) {
        switching_[i].add(j, chance);
      }
    }
  }

  const auto cycle = static_cast<double>(model.cycle());
  if (model.is_per_cycle()) {
    const JointDistribution usual = long_run_staff(model, policy, control);
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      usual[i].for_each([&](Level x, double probability) { start_.add({i, x}, probability); });
    }
    warm_up_ = std::ceil(static_cast<double>(model.lead_time) / cycle);
    cycles_ = 1;
    return;
  }
  start_.add({model.initial_regime, model.initial_staff}, 1);
  once_ = model.horizon() - model.cycle();
  if (model.repeat_from) {
    constexpr double least_weight = 1e-9;
    const double fading = static_cast<double>(to_wide(to_number(1 - to_rational(model.discount))));
    const double rate = cycle * std::log1p(-fading);
    cycle_discount_ = std::exp(rate);
    cycles_ = std::max(1.0, std::ceil(std::log(least_weight) / rate));
  }
}

double SampledPlan::length() const {
  return (static_cast<double>(once_) + (warm_up_ + cycles_) * static_cast<double>(model_.cycle())) *
         static_cast<double>(model_.lead_time + 1);
}

Wide SampledPlan::draw_period(std::size_t t, Roster& roster, std::size_t& regime,
                              Engine& engine) const {
  const SampledStage& now = stages_[(t - 1) * model_.regimes() + regime];
  Wide cost = 0;
  if (const Level change = now.decision.change(roster.committed(), now.stage->choices.limit);
      change > 0) {
    const Level hires = now.accepts ? draw_binomial(change, *now.accepts, engine) : change;
    cost = now.fixed_cost + paid(now.hire_cost, real(hires));
    roster.hire(hires, model_.lead_time);
  } else if (change < 0) {
    cost = paid(now.dismissal_cost, real(-change));
    roster.give_notice(-change, model_.lead_time);
  }
  const double staff = real(roster.work(now.scenarios.draw(engine), engine));
  const double shortage = std::max(now.needs.draw(engine) - staff, 0.0);
  regime = switching_[regime].draw(engine);
  return cost +
         (paid(now.salary, staff) + paid(now.penalty, penalties_for(shortage, now.stage->own)));
}

Wide SampledPlan::draw_cost(Engine& engine) const {
  auto [regime, staff] = start_.draw(engine);
  Roster roster;
  // Those who start after the plan has ended still count as committed.
  Level hired = 0;
  std::size_t wait = 0;
  for (; !model_.is_per_cycle() && wait < model_.opening_staff.size(); ++wait) {
    roster.hire(model_.opening_staff[wait] - hired, wait);
    hired = model_.opening_staff[wait];
  }
  roster.hire(staff - hired, wait);

  Wide cost = 0;
  for (std::size_t t = 1; t <= once_; ++t) {
    cost += draw_period(t, roster, regime, engine);
  }
  double weight = 1;
  for (Level done = 0; real(done) < warm_up_ + cycles_; ++done, weight *= cycle_discount_) {
    for (std::size_t t = model_.horizon() + 1 - model_.cycle(); t <= model_.horizon(); ++t) {
      const Wide of_period = draw_period(t, roster, regime, engine);
      cost += real(done) < warm_up_ ? 0 : weight * of_period;
    }
  }
  return cost;
}

}  // namespace headcount::detail

#include <headcount/forecast.hpp>

#include <algorithm>
#include <utility>

#include <headcount/detail/floating_point.hpp>

#include "numbers/number_value.hpp"
#include "outlook/long_run.hpp"
#include "solve/double_method.hpp"

namespace headcount {
namespace detail {
namespace {

double mean_of(const Distribution& staff) {
  double mean = 0;
  staff.for_each([&](Level x, double probability) { mean += probability * real(x); });
  return mean;
}

/// The mean of a shortage and that of its rate, if there were `extra` × need more staff.
std::pair<double, double> mean_of(const Shortage& shortage, const Distribution& staff,
                                  const Number& extra = 0) {
  std::pair<double, double> means;
  Level from = 0;
  for (const auto& [end, root, rate] : shortage.pieces) {
    const Level past = ceiling(std::max<Rational>(exact(end) - exact(extra), 0), shortage.need);
    const double zero = (root.to_double() - extra.to_double()) * real(shortage.need);
    staff.for_each({from, past - 1}, [&, each = rate.to_double()](Level x, double probability) {
      means.first += probability * each * std::max(zero - real(x), 0.0);
      means.second += probability * each;
    });
    from = past;
  }
  return means;
}

/// All but the chance `tail` at either end.
LevelRange likely_levels(const Distribution& staff, double tail) {
  LevelRange levels;
  double below = 0;
  staff.for_each([&](Level x, double probability) {
    levels = {below <= tail ? x : levels.from, below < 1 - tail ? x : levels.to};
    below += probability;
  });
  return levels;
}

/// Fills in the periods, whose decisions and whose work a lead time sets apart.
class Forecaster {
 public:
  explicit Forecaster(const Model& model) : model_(model), periods_(model.horizon()), weights_{1} {
    while (weights_.size() < model.horizon()) {
      weights_.push_back(weights_.back() * to_wide(model.discount));
    }
  }

  /// `staff` are those before the decision.
  void count_decisions(std::size_t t, const JointDistribution& staff, const Policy& decisions) {
    PeriodForecast& period = periods_[t - 1];
    period.likely_staff = likely_levels(staff.over_all_regimes(), 0.005);
    for (std::size_t i = 0; i < model_.regimes(); ++i) {
      const Choices& choices = model_.stage(t, i).choices;
      const double acceptance = choices.acceptance.value_or(1).to_double();
      double hiring = 0;
      double hires = 0;
      double dismissals = 0;
      staff[i].for_each([&](Level x, double probability) {
        const Level change = decisions[i].change(x, choices.limit);
        const double moved = change > 0 ? acceptance * real(change) : real(change);
        hiring += change > 0 ? probability : 0;
        (change > 0 ? hires : dismissals) += probability * std::abs(moved);
        period.expected_committed_staff += probability * (real(x) + moved);
      });
      hiring = std::min(hiring, 1.0);
      period.hiring_probability = std::min(period.hiring_probability + hiring, 1.0);
      period.expected_hires += hires;
      period.expected_dismissals += dismissals;
      period.hiring_cost += cost(t, choices.fixed_cost, hiring) + cost(t, choices.hire_cost, hires);
      period.dismissal_cost += cost(t, choices.dismissal_cost.value_or(0), dismissals);
    }
  }

  /// `staff` are those at work at the start.
  void count_work(std::size_t t, const JointDistribution& staff, const Reporter& report) {
    PeriodForecast& period = periods_[t - 1];
    for (std::size_t i = 0; i < model_.regimes(); ++i) {
      const auto& [own, leaving, choices] = model_.stage(t, i);
      const Distribution stayers = staff[i].after_turnover(leaving, report);
      auto [shortage, risk] = mean_of(own.shortage, stayers);
      period.expected_staff_after_hiring += mean_of(staff[i]);
      period.expected_staff += mean_of(stayers);
      period.expected_shortage += shortage;
      period.shortage_probability = std::min(period.shortage_probability + risk, 1.0);
      period.salary_cost += cost(t, own.salary, mean_of(stayers));
      period.shortage_cost += cost(t, own.penalty, mean_of(own.charged, stayers).first);
      period.expected_cover.resize(own.cover.size());
      for (std::size_t k = 0; k < own.cover.size(); ++k) {
        const double left = mean_of(own.shortage, stayers, own.cover[k].reach).first;
        period.expected_cover[k] += std::max(std::exchange(shortage, left) - left, 0.0);
      }
    }
  }

  std::vector<PeriodForecast> periods() && { return std::move(periods_); }

 private:
  double cost(std::size_t t, const Number& price, double quantity) const {
    return static_cast<double>(weights_[t - 1] * to_wide(price) * quantity);
  }

  const Model& model_;
  std::vector<PeriodForecast> periods_;
  std::vector<Wide> weights_;  ///< The discount of each period.
};

}  // namespace
}  // namespace detail

std::vector<PeriodForecast> forecast(const Instance& instance, const Policy& policy,
                                     const Control& control) {
  using namespace detail;
  const DefaultFloatingPoint floating_point;
  validate(policy, instance);
  const Model model = translate(instance);
  DoubleMethod{model, control}.prepare(policy_steps(model, policy));
  const Reporter report(control, "forecast");
  const std::size_t delay = model.lead_time;
  // The work of the cycle's periods comes from the cycle's own decisions, in the long run.
  const std::size_t cycle_start = model.repeat_from.value_or(model.horizon() + 1);

  Forecaster forecaster(model);
  for (std::size_t t = 1; t <= delay && t < cycle_start; ++t) {
    const JointDistribution given(model, {model.initial_regime, model.opening_staff[t - 1]});
    forecaster.count_work(t, given.after_waiting(1, t - 1, report.start()), report.start());
  }
  JointDistribution staff(model, {model.initial_regime, model.initial_staff});
  for (std::size_t t = 1; t <= model.horizon(); ++t) {
    const Reporter part = report.part(t - 1, model.horizon());
    part(0);
    if (t == cycle_start) {
      staff = long_run_staff(model, policy, control);
    }
    const Policy decisions = model.decisions(policy, t);
    forecaster.count_decisions(t, staff, decisions);
    staff = staff.after_decisions(t, decisions, part);
    if (t >= cycle_start || t + delay < cycle_start) {
      forecaster.count_work(model.after(t, delay).value_or(t), staff.after_waiting(t, delay, part),
                            part);
    }
    staff = staff.after_waiting(t, 1, part);
  }
  report(1);
  return std::move(forecaster).periods();
}

bool reaches_long_run(const Instance& instance, const Policy& policy, std::size_t periods,
                      const Control& control) {
  using namespace detail;
  const DefaultFloatingPoint floating_point;
  validate(policy, instance);
  const Model model = translate(instance);
  if (!model.repeat_from) {
    return true;
  }
  const LevelRange usual =
      likely_levels(long_run_staff(model, policy, control).over_all_regimes(), 0.1);
  JointDistribution staff = first_cycle_staff(model, policy, model.initial_staff, control);
  for (std::size_t done = *model.repeat_from - 1; done <= periods; done += model.cycle()) {
    if (const Level median = likely_levels(staff.over_all_regimes(), 0.5).to;
        usual.from <= median && median <= usual.to) {
      return true;
    }
    for (std::size_t t = *model.repeat_from; t <= model.horizon(); ++t) {
      Reporter(control, "cycle")(0);
      staff = staff.after(t, model.decisions(policy, t), {control, "cycle"});
    }
  }
  return false;
}

}  // namespace headcount

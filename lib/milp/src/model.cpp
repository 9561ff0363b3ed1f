#include "model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "shortage_curve.hpp"

namespace headcount::milp {
namespace {

// Levels stay whole numbers in double, and costs leave room to be multiplied by them and summed.
constexpr double max_cap = 1e15;
constexpr double max_cost = 1e280;

void check_size(std::size_t horizon, int tangents) {
  check_tangent_count(tangents);
  if (horizon > max_horizon) {
    throw LimitError(fmt::format(
        "{} periods are past the approximation's limit of {}; the exact solver takes up to {}",
        horizon, max_horizon, max_periods));
  }
  if (horizon * (horizon + 1) / 2 * static_cast<std::size_t>(tangents) > max_lines) {
    throw LimitError(fmt::format(
        "{} tangents for each cycle of {} periods are past the limit of {} lines; use fewer",
        tangents, horizon, max_lines));
  }
}

double cost_in_range(const Number& cost) {
  if (cost.to_double() > max_cost) {
    throw LimitError(
        "a cost is past the approximation's limit of 1e280; use a larger unit of money");
  }
  return cost.to_double();
}

}  // namespace

Model::Model(const Instance& instance, int tangents, bool free_start, Watch& watch) : weights_{1} {
  check_size(instance.horizon(), tangents);
  for (const Period& period : instance.periods()) {
    costs_.push_back({cost_in_range(period.fixed_cost), cost_in_range(period.hire_cost),
                      cost_in_range(period.salary), cost_in_range(period.penalty)});
    weights_.push_back(weights_.back() * instance.discount().to_double());
    ample_.push_back(ample_staff(period.required_staff));
    largest_need_ = std::max(largest_need_, static_cast<double>(period.required_staff));
  }
  for (const auto& [K, c, h, pi] : costs_) {
    for (const double cost : {K, c, h, pi}) {
      if (cost > 0 && (least_cost_ == 0 || cost < least_cost_)) {
        least_cost_ = cost;
      }
    }
  }
  find_caps(instance, free_start);
  find_curves(instance, tangents, watch);
}

// Hire one fewer in period j, and make the same later hires. That saves c_j and every later salary
// times Q. It adds at most π_t Q in each period t, and nothing once Q y is ample, since later hires
// only add staff. So no hire need pass the level at which the saving covers the periods still
// short.
double Model::useful_level(const Instance& instance, std::size_t j, bool free_start) const {
  double saving = free_start ? 0 : costs_[j].hire;
  std::vector<std::pair<double, double>> losses;  // The level that ends a loss, and its size.
  losses.reserve(horizon() - j);
  double survival = 1;
  for (std::size_t t = j; t < horizon(); ++t) {
    survival *= instance.periods()[t].survival.to_double();
    if (survival > 0) {
      saving += weight(j, t) * survival * costs_[t].salary;
      losses.emplace_back(ample_[t] / survival, weight(j, t) * survival * costs_[t].penalty);
    }
  }
  std::sort(losses.begin(), losses.end(), std::greater<>());
  for (const auto& [level, loss] : losses) {
    saving -= loss;
    if (saving < 0) {
      return level;
    }
  }
  return 0;
}

void Model::find_caps(const Instance& instance, bool free_start) {
  double carried = static_cast<double>(instance.initial_staff());
  for (std::size_t j = 0; j < horizon(); ++j) {
    caps_.push_back(std::ceil(std::max({carried, useful_level(instance, j, free_start), 1.0})));
    if (caps_[j] > max_cap) {
      throw LimitError(fmt::format(
          "staff in period {} cost so little that levels past the approximation's limit of 1e15 "
          "may pay; give them a salary",
          j + 1));
    }
    carried = caps_[j] * instance.periods()[j].survival.to_double();
  }
}

void Model::find_curves(const Instance& instance, int tangents, Watch& watch) {
  std::vector<detail::Chance> chances;
  for (const Period& period : instance.periods()) {
    chances.push_back(detail::Chance::of_survival(period.survival));
  }
  const double end = *std::max_element(caps_.begin(), caps_.end());
  spans_.resize(horizon());
  for (std::size_t j = 0; j < horizon(); ++j) {
    spans_[j].reserve(horizon() - j);
    detail::Chance chance = chances[j];
    for (std::size_t t = j; t < horizon(); ++t) {
      chance = t == j ? chance : chance.then(chances[t]);
      const Level need = instance.periods()[t].required_staff;
      Piecewise& curve = curves_[{need, chance.stay}];
      if (curve.empty()) {
        watch.check("tangents", j, horizon());
        curve = shortage_curve(need, chance, tangents, end);
      }
      spans_[j].push_back({static_cast<double>(chance.stay), &curve});
    }
  }
}

bool Model::agree(double total, double other) const {
  return std::abs(total - other) <= 1e-7 * (std::abs(other) + least_cost_);
}

int Model::compare(double total, double other) const {
  if (std::abs(total - other) <= 1e-10 * (other + least_cost_)) {
    return 0;
  }
  return total < other ? -1 : 1;
}

Plan Model::follow(const Start& start, const Decisions& decisions) const {
  double staff = std::clamp(decisions.initial_staff, start.least, start.most);
  Plan plan{start.price * staff, staff};
  plan.periods.reserve(horizon() - start.period);
  Hire cycle{start.period, staff};
  auto next = decisions.hires.begin();
  for (std::size_t t = start.period; t < horizon(); ++t) {
    const auto& [K, c, h, pi] = costs_[t];
    const bool hires = next != decisions.hires.end() && next->period == t;
    double cost = 0;
    if (hires) {
      cycle = {t, std::max((next++)->level, staff)};
      cost = K + c * (cycle.level - staff);
      staff = cycle.level;
    }
    const auto& [survival, shortage] = span(cycle.period, t);
    plan.periods.push_back(
        {hires, staff, survival * cycle.level, std::max(0.0, value_at(*shortage, cycle.level))});
    staff = plan.periods.back().expected_staff;
    cost += h * staff + pi * plan.periods.back().expected_shortage;
    plan.cost += weight(start.period, t) * cost;
  }
  return plan;
}

}  // namespace headcount::milp

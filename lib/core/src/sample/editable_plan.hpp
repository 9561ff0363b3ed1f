#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include <headcount/detail/dice.hpp>

namespace headcount::detail {

/// An instance as numbers that can be changed. Every column has one value for each period.
struct EditablePlan {
  using Column = std::vector<Rational>;

  Column need, turnover, fixed_cost, hire_cost, salary, penalty;
  Rational initial_staff = 0;
  Rational discount = 1;
  // Zero is the neutral value of each, so that is what they shrink to.
  Column limit_plus_one, declined, workload, forecast_error, service, dismissal_plus_one;
  std::vector<Shock> shocks;
  std::vector<NeedScenario> needs;
  std::vector<CoverTier> cover;
  std::vector<Level> incoming;  ///< One for each period of the lead time.
  std::vector<Regime> regimes;  ///< Each may lead to the first, so they have one closed class.
  std::size_t initial_regime = 0;
  std::size_t cycle = 0;  ///< The number of periods that repeat.

  static EditablePlan of(const Instance& instance);
  Instance build() const;

  std::size_t horizon() const { return need.size(); }
  void drop_period(std::size_t t);

  /// c + h q, the least that one more hire costs.
  Rational marginal_cost(std::size_t t) const;

  /// The highest turnover of any period, shock and regime, without workload.
  Rational worst_turnover() const;

  /// Staff who are free may leave no optimum, and those who are nearly free a high level bound.
  bool staff_are_cheap(std::size_t t) const;

  /// Without a discount, a cycle has a cost only if someone can leave in it.
  bool is_frozen() const;

  /// Raises earlier fixed costs until none is below the next one, discounted.
  void level_fixed_cost();

  /// Whether it is refused, since keeping spare staff and dismissing them break even.
  bool breaks_even_far_out() const;

  /// Whether it is a valid instance, given that each value is valid by itself.
  bool is_consistent() const;

  /// Whether it is that, has an optimum, and K rises only if it may.
  bool keeps_promises(const gen::InstanceOptions& options) const;

  friend bool operator==(const EditablePlan&, const EditablePlan&) = default;
};

inline constexpr std::array plan_columns{
    &EditablePlan::need,           &EditablePlan::turnover, &EditablePlan::fixed_cost,
    &EditablePlan::hire_cost,      &EditablePlan::salary,   &EditablePlan::penalty,
    &EditablePlan::limit_plus_one, &EditablePlan::declined, &EditablePlan::workload,
    &EditablePlan::forecast_error, &EditablePlan::service,  &EditablePlan::dismissal_plus_one};

bool is_constant(const EditablePlan::Column& column);
bool is_zero(const EditablePlan::Column& column);

/// Two or three, of which the last is never mild. No factor is above `highest_shock_factor`.
std::vector<Shock> draw_shocks(Dice& dice);
inline constexpr Level highest_shock_factor = 4;

/// Two or three, from 0 to twice the forecast.
std::vector<NeedScenario> draw_need_scenarios(Dice& dice);

/// One or two tiers, or fewer where the plan's penalties leave no room for them.
void draw_cover(EditablePlan& plan, Dice& dice);

/// A lead time of up to `longest_lead_time`, with the staff who come in it.
std::vector<Level> draw_incoming(Dice& dice);
inline constexpr Level longest_lead_time = 2;

/// Two or three.
void draw_regimes(EditablePlan& plan, Dice& dice);

}  // namespace headcount::detail

#include <algorithm>
#include <iterator>

#include <headcount/detail/floating_point.hpp>

#include "sample/editable_plan.hpp"

namespace headcount {
namespace detail {
namespace {

constexpr Level largest_tied_need = 100;

/// G_T from level 0 to its smallest minimiser. It is convex, with G_T(y + 1) - G_T(y) equal to
/// c + h q - π q P(Binomial(y, q) < W). Only differences matter here, so it starts from zero.
EditablePlan::Column last_period_descent(const EditablePlan& plan) {
  const std::size_t last = plan.horizon() - 1;
  const Rational& p = plan.turnover[last];
  EditablePlan::Column short_by_stayers(plan.need[last].convert_to<std::size_t>());
  EditablePlan::Column G{0};
  if (short_by_stayers.empty()) {
    return G;
  }
  short_by_stayers[0] = 1;
  while (true) {
    Rational short_chance = 0;
    for (std::size_t k = short_by_stayers.size(); k-- > 0;) {
      short_chance += short_by_stayers[k];
      short_by_stayers[k] =
          p * short_by_stayers[k] + (k > 0 ? (1 - p) * short_by_stayers[k - 1] : 0);
    }
    const Rational step = plan.marginal_cost(last) - plan.penalty[last] * (1 - p) * short_chance;
    if (step >= 0) {
      return G;
    }
    G.push_back(G.back() + step);
  }
}

/// Makes two choices in the last period cost exactly the same.
void plant_tie(EditablePlan& plan, Dice& dice) {
  const std::size_t last = plan.horizon() - 1;
  if (plan.turnover[last] == 1 || plan.need[last] > largest_tied_need) {
    return;
  }
  if (dice.one_in(4)) {  // G_T is flat below the need.
    plan.penalty[last] = plan.marginal_cost(last) / (1 - plan.turnover[last]);
    return;
  }
  const EditablePlan::Column G = last_period_descent(plan);
  if (G.size() > 1) {  // G_T(x) = G_T(S) + K for some x < S.
    const auto x = static_cast<std::size_t>(dice.between(0, std::ssize(G) - 2));
    const std::size_t first = is_constant(plan.fixed_cost) ? 0 : last;
    std::fill(plan.fixed_cost.begin() + static_cast<std::ptrdiff_t>(first), plan.fixed_cost.end(),
              G[x] - G.back());
  }
}

}  // namespace

std::vector<Shock> draw_shocks(Dice& dice) {
  std::vector<Shock> shocks;
  Rational left = 1;
  for (Level count = dice.between(1, 2); count > 0; --count) {
    const Rational probability = left * dice.between(1, 3) / 4;
    shocks.push_back({to_number(Rational(dice.between(0, 2)) / 2), to_number(probability)});
    left -= probability;
  }
  shocks.push_back(
      {to_number(Rational(dice.between(3, 2 * highest_shock_factor)) / 2), to_number(left)});
  return shocks;
}

std::vector<NeedScenario> draw_need_scenarios(Dice& dice) {
  std::vector<NeedScenario> needs;
  Rational left = 1;
  for (Level count = dice.between(2, 3); count > 0; --count) {
    const Rational probability = count == 1 ? left : left * dice.between(1, 3) / 4;
    needs.push_back({to_number(Rational(dice.between(0, 8)) / 4), to_number(probability)});
    left -= probability;
  }
  return needs;
}

void draw_cover(EditablePlan& plan, Dice& dice) {
  plan.cover.clear();
  Rational factor = 0;
  for (Level count = dice.between(1, 2); count > 0; --count) {
    factor += Rational(dice.between(0, 4)) / 2;
    plan.cover.push_back({to_number(Rational(dice.between(1, 5)) / 10), to_number(factor)});
  }
  while (!plan.cover.empty() && !plan.is_consistent()) {
    plan.cover.pop_back();
  }
}

std::vector<Level> draw_incoming(Dice& dice) {
  std::vector<Level> incoming(dice.one_in(3) ? longest_lead_time : 1);
  std::ranges::generate(incoming, [&] { return std::max<Level>(dice.between(-2, 2), 0); });
  return incoming;
}

void draw_regimes(EditablePlan& plan, Dice& dice) {
  plan.regimes.assign(dice.one_in(4) ? 3 : 2, {});
  char name = 'a';
  for (Regime& regime : plan.regimes) {
    regime.name = name++;
    regime.need_factor = dice.one_in(2) ? 1 : to_number(Rational(dice.between(0, 3)) / 2);
    regime.turnover_factor = to_number(Rational(dice.between(1, 3)) / 2);
    std::vector<Rational> next(plan.regimes.size());
    for (int quarter = 0; quarter < 4; ++quarter) {
      next[quarter == 0 ? 0 : dice.below(next.size())] += Rational(1) / 4;
    }
    std::ranges::transform(next, std::back_inserter(regime.next), to_number);
  }
  plan.initial_regime = dice.below(plan.regimes.size());
}

Instance draw_instance(const gen::InstanceOptions& options, Dice& dice) {
  using Column = EditablePlan::Column;
  const auto longest = static_cast<Level>(options.max_periods);
  const Level first_try = dice.between(1, longest);
  const auto horizon = static_cast<std::size_t>(std::max(first_try, dice.between(1, longest)));
  const auto column = [&](bool varies, const auto& value) {
    Column result(horizon, value());
    if (varies) {
      std::generate(result.begin(), result.end(), value);
    }
    return result;
  };
  const auto zero_or = [&](Level odds, const auto& value) {
    return [&dice, odds, value] { return dice.one_in(odds) ? Rational(0) : Rational(value()); };
  };
  const bool as_in_the_paper = dice.one_in(4);  // Constant costs and no discount.
  const auto varies = [&] { return !as_in_the_paper && dice.one_in(2); };
  // K is weighed against the cost of a period, which grows with the need.
  const Level high_fixed_cost = 6 * options.max_need + 4;

  EditablePlan plan;
  plan.need = column(true, zero_or(12, [&] { return dice.between(0, options.max_need); }));
  plan.turnover = column(dice.one_in(2), [&] { return dice.probability(); });
  plan.fixed_cost = column(options.fixed_cost_may_rise ? !dice.one_in(4) : varies(),
                           zero_or(6, [&] { return dice.amount(high_fixed_cost); }));
  plan.hire_cost = column(varies(), zero_or(6, [&] { return dice.amount(4); }));
  plan.salary = column(varies(), [&] { return dice.amount(5); });
  plan.penalty = column(varies(), zero_or(20, [&] { return 2 + dice.amount(30); }));
  plan.initial_staff = dice.one_in(2) ? 0 : dice.between(0, options.max_initial_staff);
  plan.discount = as_in_the_paper || dice.one_in(2) ? 1 : Rational(dice.between(5, 9)) / 10;

  const auto field = [&](bool wanted, const auto& value) {
    return wanted ? column(dice.one_in(3), zero_or(8, value)) : Column(horizon);
  };
  plan.limit_plus_one =
      field(options.hire_limit, [&] { return dice.between(1, options.max_need + 2); });
  const auto quarters_or_fifths = [&](Level most) {
    const Rational count = dice.between(1, most);
    return count / dice.between(4, 5);
  };
  plan.declined = field(options.acceptance, [&] { return quarters_or_fifths(3); });
  plan.workload = field(options.workload_turnover, [&] { return quarters_or_fifths(6); });
  plan.shocks = options.turnover_shocks ? draw_shocks(dice) : std::vector<Shock>{};
  plan.cycle =
      options.repeat_from ? static_cast<std::size_t>(dice.between(1, std::ssize(plan.need))) : 0;
  if (options.need_scenarios && (!options.forecast_error || dice.one_in(2))) {
    plan.needs = draw_need_scenarios(dice);
  }
  plan.forecast_error = field(options.forecast_error && plan.needs.empty(),
                              [&] { return Rational(dice.between(1, 4)) / 20; });
  if (options.lead_time && (!options.workload_turnover || dice.one_in(2))) {
    plan.incoming = draw_incoming(dice);
    plan.workload = Column(horizon);
  }
  if (options.regimes) {
    draw_regimes(plan, dice);
  }
  plan.service = field(options.service_level, [&] { return Rational(dice.between(2, 9)) / 10; });
  const auto dismissal_costs = [&] {
    return field(options.dismissal_cost, [&] { return 1 + dice.amount(4); });
  };
  plan.dismissal_plus_one = dismissal_costs();
  if (plan.is_frozen()) {
    plan.turnover.back() = Rational(1) / 4;
  }
  while (!is_zero(plan.service) && 2 * plan.worst_turnover() > 1) {
    *std::ranges::max_element(plan.turnover) /= 2;
  }

  for (std::size_t t = 0; t < horizon; ++t) {
    if (plan.staff_are_cheap(t)) {
      std::replace_if(
          plan.hire_cost.begin(), plan.hire_cost.end(), [](const Rational& c) { return c < 1; }, 1);
    }
  }
  if (dice.one_in(3)) {
    plant_tie(plan, dice);
  }
  if (!options.fixed_cost_may_rise) {
    plan.level_fixed_cost();
  }
  if (options.cover) {
    draw_cover(plan, dice);
  }
  while (plan.breaks_even_far_out()) {
    plan.dismissal_plus_one = dismissal_costs();
  }
  return plan.build();
}

}  // namespace detail

Instance gen::draw_instance(const InstanceOptions& options, std::uint64_t seed) {
  const detail::DefaultFloatingPoint floating_point;
  detail::check_options(options);
  detail::Dice dice(seed);
  return detail::draw_instance(options, dice);
}

}  // namespace headcount

#include <algorithm>
#include <array>

#include <headcount/generators.hpp>

#include "dice.hpp"

namespace headcount::gen {
namespace {

using Column = std::vector<Rational>;

/// An instance as numbers that can be changed. Every column has one value for each period.
struct Draft {
  Column need, turnover, fixed_cost, hire_cost, salary, penalty;
  Rational initial_staff = 0;
  Rational discount = 1;
  // Zero is the neutral value of each, so that is what they shrink to.
  Column limit_plus_one, declined, workload;
  std::vector<Shock> shocks;
  std::size_t cycle = 0;  ///< The number of periods that repeat.

  std::size_t horizon() const { return need.size(); }
};

constexpr std::array columns{&Draft::need,           &Draft::turnover, &Draft::fixed_cost,
                             &Draft::hire_cost,      &Draft::salary,   &Draft::penalty,
                             &Draft::limit_plus_one, &Draft::declined, &Draft::workload};

constexpr Level largest_tied_need = 100;

bool is_constant(const Column& column) {
  return std::equal(column.begin() + 1, column.end(), column.begin());
}

/// c + h q, the least that one more hire costs.
Rational marginal_cost(const Draft& draft, std::size_t t) {
  return draft.hire_cost[t] + draft.salary[t] * (1 - draft.turnover[t]);
}

/// Staff who are free may leave no optimum, and those who are nearly free a high level bound.
bool staff_are_cheap(const Draft& draft, std::size_t t) {
  return (draft.turnover[t] != 1 || !draft.shocks.empty()) && 2 * marginal_cost(draft, t) < 1;
}

/// Without a discount, a cycle has a cost only if someone can leave in it.
bool is_frozen(const Draft& draft) {
  return draft.cycle > 0 && draft.discount == 1 &&
         std::all_of(draft.turnover.end() - static_cast<std::ptrdiff_t>(draft.cycle),
                     draft.turnover.end(), [](const Rational& p) { return p == 0; });
}

bool keeps_promises(const Draft& draft, const InstanceOptions& options) {
  for (std::size_t t = 0; t < draft.horizon(); ++t) {
    const std::size_t next = t + 1 < draft.horizon() ? t + 1 : draft.horizon() - draft.cycle;
    const bool rises =
        next < draft.horizon() && draft.fixed_cost[t] < draft.discount * draft.fixed_cost[next];
    if (staff_are_cheap(draft, t) || (rises && !options.fixed_cost_may_rise) ||
        draft.declined[t] == 1) {
      return false;
    }
  }
  return !is_frozen(draft);
}

/// G_T from level 0 to its smallest minimiser. It is convex, with G_T(y + 1) - G_T(y) equal to
/// c + h q - π q P(Binomial(y, q) < W). Only differences matter here, so it starts from zero.
Column last_period_descent(const Draft& draft) {
  const std::size_t last = draft.horizon() - 1;
  const Rational& p = draft.turnover[last];
  Column short_by_stayers(draft.need[last].convert_to<std::size_t>());
  Column G{0};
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
    const Rational step = marginal_cost(draft, last) - draft.penalty[last] * (1 - p) * short_chance;
    if (step >= 0) {
      return G;
    }
    G.push_back(G.back() + step);
  }
}

/// Makes two choices in the last period cost exactly the same.
void plant_tie(Draft& draft, Dice& dice) {
  const std::size_t last = draft.horizon() - 1;
  if (draft.turnover[last] == 1 || draft.need[last] > largest_tied_need) {
    return;
  }
  if (dice.one_in(4)) {  // G_T is flat below the need.
    draft.penalty[last] = marginal_cost(draft, last) / (1 - draft.turnover[last]);
    return;
  }
  const Column G = last_period_descent(draft);
  if (G.size() > 1) {  // G_T(x) = G_T(S) + K for some x < S.
    const auto x = static_cast<std::size_t>(dice.between(0, std::ssize(G) - 2));
    const std::size_t first = is_constant(draft.fixed_cost) ? 0 : last;
    std::fill(draft.fixed_cost.begin() + static_cast<std::ptrdiff_t>(first), draft.fixed_cost.end(),
              G[x] - G.back());
  }
}

/// Two or three, of which the last is never mild.
std::vector<Shock> draw_shocks(Dice& dice) {
  std::vector<Shock> shocks;
  Rational left = 1;
  for (Level count = dice.between(1, 2); count > 0; --count) {
    const Rational probability = left * dice.between(1, 3) / 4;
    shocks.push_back({to_number(Rational(dice.between(0, 2)) / 2), to_number(probability)});
    left -= probability;
  }
  shocks.push_back({to_number(Rational(dice.between(3, 8)) / 2), to_number(left)});
  return shocks;
}

Draft draw(Dice& dice, const InstanceOptions& options) {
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

  Draft draft;
  draft.need = column(true, zero_or(12, [&] { return dice.between(0, options.max_need); }));
  draft.turnover = column(dice.one_in(2), [&] { return dice.probability(); });
  draft.fixed_cost = column(options.fixed_cost_may_rise ? !dice.one_in(4) : varies(),
                            zero_or(6, [&] { return dice.amount(high_fixed_cost); }));
  draft.hire_cost = column(varies(), zero_or(6, [&] { return dice.amount(4); }));
  draft.salary = column(varies(), [&] { return dice.amount(5); });
  draft.penalty = column(varies(), zero_or(20, [&] { return 2 + dice.amount(30); }));
  draft.initial_staff = dice.one_in(2) ? 0 : dice.between(0, options.max_initial_staff);
  draft.discount = as_in_the_paper || dice.one_in(2) ? 1 : Rational(dice.between(5, 9)) / 10;

  const auto field = [&](bool wanted, const auto& value) {
    return wanted ? column(dice.one_in(3), zero_or(8, value)) : Column(horizon);
  };
  draft.limit_plus_one =
      field(options.hire_limit, [&] { return dice.between(1, options.max_need + 2); });
  draft.declined =
      field(options.acceptance, [&] { return Rational(dice.between(1, 3)) / dice.between(4, 5); });
  draft.workload = field(options.workload_turnover,
                         [&] { return Rational(dice.between(1, 6)) / dice.between(4, 5); });
  draft.shocks = options.turnover_shocks ? draw_shocks(dice) : std::vector<Shock>{};
  draft.cycle =
      options.repeat_from ? static_cast<std::size_t>(dice.between(1, std::ssize(draft.need))) : 0;
  if (is_frozen(draft)) {
    draft.turnover.back() = Rational(1) / 4;
  }

  for (std::size_t t = 0; t < horizon; ++t) {
    if (staff_are_cheap(draft, t)) {
      std::replace_if(
          draft.hire_cost.begin(), draft.hire_cost.end(), [](const Rational& c) { return c < 1; },
          1);
    }
  }
  if (dice.one_in(3)) {
    plant_tie(draft, dice);
  }
  if (!options.fixed_cost_may_rise) {
    std::fill(draft.fixed_cost.end() - static_cast<std::ptrdiff_t>(draft.cycle),
              draft.fixed_cost.end(), Rational(draft.fixed_cost.back()));
  }
  for (std::size_t t = horizon - 1; t > 0 && !options.fixed_cost_may_rise; --t) {
    draft.fixed_cost[t - 1] =
        std::max(draft.fixed_cost[t - 1], draft.discount * draft.fixed_cost[t]);
  }
  return draft;
}

std::vector<Draft> shrinks(const Draft& draft, const InstanceOptions& options) {
  std::vector<Draft> result;
  const auto offer = [&](const auto& change) {
    Draft candidate = draft;
    change(candidate);
    if (keeps_promises(candidate, options)) {
      result.push_back(std::move(candidate));
    }
  };
  for (std::size_t t = 0; t < draft.horizon() && draft.horizon() > 1; ++t) {
    offer([&](Draft& shorter) {
      for (const auto column : columns) {
        (shorter.*column).erase((shorter.*column).begin() + static_cast<std::ptrdiff_t>(t));
      }
      shorter.cycle = std::min(shorter.cycle, shorter.horizon());
    });
  }
  if (!draft.shocks.empty()) {
    offer([](Draft& plain) { plain.shocks.clear(); });
  }
  if (draft.cycle > 0) {
    offer([](Draft& plain) { --plain.cycle; });
  }
  if (draft.discount != 1) {
    offer([](Draft& plain) { plain.discount = 1; });
  }
  for (const Rational& value : plainer(draft.initial_staff)) {
    offer([&](Draft& plain) { plain.initial_staff = value; });
  }
  for (const auto column : columns) {
    const Column& values = draft.*column;
    for (std::size_t t = 0; t < values.size(); ++t) {
      const auto copies = std::count(values.begin(), values.end(), values[t]);
      for (const Rational& value : plainer(values[t])) {
        if (copies > 1) {  // Equal values often matter only while they stay equal.
          offer([&](Draft& plain) {
            std::replace((plain.*column).begin(), (plain.*column).end(), values[t], value);
          });
        }
        offer([&](Draft& plain) { (plain.*column)[t] = value; });
      }
    }
  }
  return result;
}

PerPeriod per_period(const Column& column) {
  PerPeriod result;
  for (std::size_t t = 0; t < (is_constant(column) ? 1 : column.size()); ++t) {
    result.values.push_back(to_number(column[t]));
  }
  return result;
}

Instance build(const Draft& draft) {
  std::vector<Level> need;
  for (const Rational& value : draft.need) {
    need.push_back(value.convert_to<Level>());
  }
  HireLimits limits;
  Column acceptance;
  for (std::size_t t = 0; t < draft.horizon(); ++t) {
    const auto limit = draft.limit_plus_one[t].convert_to<Level>() - 1;
    limits.values.push_back(limit < 0 ? std::nullopt : std::optional(limit));
    acceptance.push_back(1 - draft.declined[t]);
  }
  if (is_constant(draft.limit_plus_one)) {
    limits.values.resize(limits.values[0] ? 1 : 0);
  }
  return Instance({.required_staff = need,
                   .turnover = per_period(draft.turnover),
                   .fixed_cost = per_period(draft.fixed_cost),
                   .hire_cost = per_period(draft.hire_cost),
                   .salary = per_period(draft.salary),
                   .penalty = per_period(draft.penalty),
                   .initial_staff = draft.initial_staff.convert_to<Level>(),
                   .discount = to_number(draft.discount),
                   .hire_limit = limits,
                   .acceptance = per_period(acceptance),
                   .workload_turnover = per_period(draft.workload),
                   .turnover_shocks = draft.shocks,
                   .repeat_from = draft.cycle > 0 ? std::optional(draft.horizon() + 1 - draft.cycle)
                                                  : std::nullopt});
}

}  // namespace

rc::Gen<Instance> instances(InstanceOptions options) {
  require_option<std::size_t>("max_periods", options.max_periods, 1, max_periods);
  require_option<Level>("max_need", options.max_need, 0, max_level);
  require_option<Level>("max_initial_staff", options.max_initial_staff, 0, max_level);
  return rc::gen::map(generator<Draft>([=](Dice& dice) { return draw(dice, options); },
                                       [=](const Draft& draft) { return shrinks(draft, options); }),
                      &build);
}

rc::Gen<Number> probabilities() {
  return rc::gen::map(generator<Rational>([](Dice& dice) { return dice.probability(); }, &plainer),
                      &to_number);
}

}  // namespace headcount::gen

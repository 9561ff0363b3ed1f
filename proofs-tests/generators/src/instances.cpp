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

  std::size_t horizon() const { return need.size(); }
};

constexpr std::array columns{&Draft::need,      &Draft::turnover, &Draft::fixed_cost,
                             &Draft::hire_cost, &Draft::salary,   &Draft::penalty};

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
  return draft.turnover[t] != 1 && 2 * marginal_cost(draft, t) < 1;
}

bool keeps_promises(const Draft& draft, const InstanceOptions& options) {
  for (std::size_t t = 0; t < draft.horizon(); ++t) {
    const bool rises = t > 0 && draft.fixed_cost[t - 1] < draft.discount * draft.fixed_cost[t];
    if (staff_are_cheap(draft, t) || (rises && !options.fixed_cost_may_rise)) {
      return false;
    }
  }
  return true;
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
    });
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
  return Instance({.required_staff = need,
                   .turnover = per_period(draft.turnover),
                   .fixed_cost = per_period(draft.fixed_cost),
                   .hire_cost = per_period(draft.hire_cost),
                   .salary = per_period(draft.salary),
                   .penalty = per_period(draft.penalty),
                   .initial_staff = draft.initial_staff.convert_to<Level>(),
                   .discount = to_number(draft.discount)});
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

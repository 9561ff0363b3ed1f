#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <headcount/detail/cycle_search.hpp>

// What is proved of a plan that repeats, in any arithmetic. Nothing rests on how the search found
// its V: the bounds come from the residual, and the answer from one more sweep that starts with the
// doubt in V. docs/accuracy.md has the argument.

namespace headcount::detail {

template <class Method>
class Cycle {
 public:
  using Value = typename Method::Value;
  using Values = std::vector<Value>;

  /// `steps` cover all periods, and have one top.
  Cycle(const Model& model, const Steps& steps, Method& method, const Control& control)
      : model_(model),
        steps_(steps),
        method_(method),
        control_(control),
        search_(model, steps, method, control) {}

  Sweep<Value> solve(Wanted wanted) {
    const auto round = search_.best_round();
    const Rational fading = search_.fading();
    wanted.relative = fading == 0;
    const Rational radius = (round.high - round.low) / 2;

    // The optimum is within radius / (1 - α^L) of V plus a constant. The costs of the round's
    // policy are within κ radius of that too, and it is optimal if it stays the best one under that
    // doubt.
    std::optional<Rational> doubt;
    if (fading > 0 || radius == 0) {
      doubt = radius == 0 ? radius : radius / fading;
    }
    if (radius > 0 && fading < Rational(1, 1024) && !round.is_wide()) {
      if (const auto kappa = search_.kappa(round.policy)) {
        const Rational by_chain = radius * *kappa;
        doubt = std::min(by_chain, doubt.value_or(by_chain));
      }
    }

    Sweep<Value> pass = from(round.V, doubt.value_or(0), wanted);
    if (pass.reach == Reach::blurred && doubt) {
      doubt.reset();
      pass = from(round.V, 0, wanted);
    }
    if (pass.reach != Reach::proved) {
      return pass;
    }
    if (!doubt || !confirms(pass, round.policy)) {
      doubt_everything(pass, round.policy);
      if (wanted.relative && !pass.tables.empty()) {
        throw LimitError(
            "a near-tie in the cycle leaves its relative values without an error bound; use exact "
            "arithmetic, or a discount below 1");
      }
    }

    const Rational middle = round.low + radius;
    const Rational runs(model_.cycle(), search_.periods());
    if (wanted.relative) {
      pass.cost = bounded(method_, runs * middle, runs * radius);
      for (std::size_t i = 0; i < pass.tables.size(); ++i) {
        shift(pass.tables[i], -rational_of(pass.origins[i].value),
              rational_of(pass.origins[i].error));
      }
      return pass;
    }
    // The second term of the error also covers following the round's policy in every run.
    pass.cost = bounded(
        method_,
        rational_of(pass.cost.value) + model_.discount_over(model_.horizon()) / fading * middle,
        rational_of(pass.cost.error) + (1 / fading + runs) * radius);
    for (Table<Value>& table : pass.tables) {
      const Rational share = model_.discount_over(model_.horizon() + 1 - table.period) / fading;
      shift(table, share * middle, share * radius);
    }
    return pass;
  }

 private:
  Sweep<Value> from(const Values& V, const Rational& doubt, const Wanted& wanted) {
    auto sweeper = method_.sweeper();
    sweeper.start_from({V, method_.rounded_up(doubt)});
    return sweep(sweeper, steps_, wanted, control_);
  }

  /// Whether the pass proves that the shortest run follows `policy`.
  bool confirms(const Sweep<Value>& pass, const Policy& policy) const {
    return !steps_.front().optimises() ||
           ((pass.doubtful.empty() ||
             pass.doubtful.front() + search_.periods() <= model_.horizon()) &&
            std::equal(policy.rbegin(), policy.rend(), pass.policy.rbegin()));
  }

  /// Every period rests on the cycle. The round's policy is the one whose cost is enclosed.
  void doubt_everything(Sweep<Value>& pass, const Policy& policy) const {
    pass.doubtful.clear();
    for (std::size_t t = model_.horizon(); t >= 1; --t) {
      pass.doubtful.push_back(t);
    }
    for (std::size_t i = 0; i < model_.cycle() * model_.regimes(); ++i) {
      pass.policy[pass.policy.size() - 1 - i] = policy[policy.size() - 1 - i % policy.size()];
    }
  }

  /// Adds an amount to G and C. What is then within its error of zero is shown as zero.
  void shift(Table<Value>& table, const Rational& amount, const Rational& error) const {
    const auto [by, by_error] = bounded(method_, amount, error);
    Value largest{};
    for (const Row<Value>& row : table.rows) {
      largest = std::max({largest, row.G, row.C});
    }
    const Rational bound = rational_of(table.error) + rational_of(by_error) +
                           method_.roundoff() * (rational_of(largest) + abs(rational_of(by)));
    const Value noise = method_.rounded_up(bound);
    for (Row<Value>& row : table.rows) {
      for (Value* const value : {&row.G, &row.C}) {
        *value = *value + by;
        if (*value <= noise && Value{} - noise <= *value) {
          *value = Value{};
        }
      }
    }
    table.error = method_.rounded_up(2 * rational_of(noise));
  }

  const Model& model_;
  const Steps& steps_;
  Method& method_;
  const Control& control_;
  CycleSearch<Method> search_;
};

}  // namespace headcount::detail

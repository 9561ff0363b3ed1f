#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/enclose.hpp>

// Plans that repeat, in any arithmetic. Let Φ be the sweep over one cycle, from a terminal cost V
// to the cost at the cycle's start, each over all regimes. Policy iteration finds a V whose
// residual Φ V - V is nearly constant. Nothing rests on how it got there: the bounds come from that
// residual, and the answer from one more sweep that starts with the doubt in V. docs/accuracy.md
// has the argument.

namespace headcount::detail {

template <class Method>
class Cycle {
 public:
  using Value = typename Method::Value;
  using Values = std::vector<Value>;

  /// `steps` cover all periods, and have one top.
  Cycle(const Model& model, const Steps& steps, Method& method, const Control& control)
      : model_(model), steps_(steps), method_(method), control_(control) {
    cycle_.assign(steps.begin(),
                  steps.begin() + static_cast<std::ptrdiff_t>(cycle_length(model, steps)));
    for (Step& step : cycle_) {
      step.measured = false;
    }
    // The rounds cannot tell how many will follow, so they only keep the caller's callback alive.
    quiet_.progress = [this](const Progress&) { return Reporter(control_, "cycle")(0), true; };
  }

  /// Nearly the cost from the start of the cycle, less its least value.
  Values relative_values() { return converge().V; }

  Sweep<Value> solve(Wanted wanted) {
    const Round round = converge();
    const Rational fading = 1 - model_.discount_over(cycle_.size());
    wanted.relative = fading == 0;
    const Rational radius = (round.high - round.low) / 2;

    // The optimum is within radius / (1 - α^L) of V plus a constant. The costs of the round's
    // policy are within 2 κ radius, and it is optimal if it stays the best one under that doubt.
    std::optional<Rational> doubt;
    if (fading > 0 || radius == 0) {
      doubt = radius == 0 ? radius : radius / fading;
    }
    if (radius > 0 && fading < Rational(1, 1024)) {
      if (const auto kappa = sensitivity(model_, following(round.policy), quiet_)) {
        const Rational by_chain = 2 * radius * Rational(*kappa);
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
    const Rational runs(model_.cycle(), cycle_.size());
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
  static constexpr bool is_exact = std::is_same_v<Value, Rational>;

  /// One sweep over the cycle.
  struct Round {
    Values V;
    Values residual;
    Policy policy;
    /// They enclose the true residuals of both the best decisions and those of `policy`.
    Rational low;
    Rational high;
    Rational error;  ///< The part of each that is rounding.

    Rational width() const { return high - low; }
  };

  Steps following(const Policy& policy) const {
    Steps steps = cycle_;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].optimises()) {
        const auto last = policy.end() - static_cast<std::ptrdiff_t>(i * model_.regimes());
        steps[i].given.assign(last - static_cast<std::ptrdiff_t>(model_.regimes()), last);
      }
    }
    return steps;
  }

  Round measure(Values V) {
    const Value least = *std::min_element(V.begin(), V.end());
    for (Value& value : V) {
      value = value - least;
    }
    auto sweeper = method_.sweeper();
    sweeper.start_from({V});
    Policy policy = sweep(sweeper, cycle_, {}, quiet_).policy;
    auto [residual, error] = sweeper.costs();
    for (std::size_t x = 0; x < V.size(); ++x) {
      residual[x] = residual[x] - V[x];
    }
    const auto [lowest, highest] = std::minmax_element(residual.begin(), residual.end());
    const Rational low = rational_of(*lowest);
    const Rational high = rational_of(*highest);
    const Rational slack = rational_of(error) + method_.roundoff() * std::max(-low, high);
    return {std::move(V), std::move(residual), std::move(policy), low - slack, high + slack, slack};
  }

  /// The relative values of the round's policy. A policy on the way may all but split the chain,
  /// which would make them vast, so they are damped until a policy comes twice.
  Values evaluate(const Round& round, bool settled) {
    if constexpr (is_exact) {
      return method_.relative_values(following(round.policy), quiet_);
    } else {
      const Value low = method_.rounded(round.low);
      const Value unit = method_.rounded(round.width());
      std::vector<double> scaled;
      for (const Value& value : round.residual) {
        scaled.push_back(method_.to_double((value - low) / unit));
      }
      scaled = correction(model_, following(round.policy), scaled, settled ? 0 : 0x1p-24, quiet_);
      Values V = round.V;
      for (std::size_t x = 0; x < V.size(); ++x) {
        V[x] = V[x] + unit * method_.from_double(scaled[x]);
      }
      return V;
    }
  }

  static Values iterate(const Round& round) {
    Values V = round.V;
    for (std::size_t x = 0; x < V.size(); ++x) {
      V[x] = V[x] + round.residual[x];
    }
    return V;
  }

  /// Plain steps are cheapest, and are kept up while each gains a factor of 4. Exact policy
  /// iteration always ends. In other arithmetics it is given up when it has long stopped gaining.
  Round converge() {
    constexpr int patience = 24;
    Round round = measure(method_.first_guess(steps_));
    Round best = round;
    bool plain = std::is_same_v<Value, double>;
    bool settled = false;
    for (int count = 0, idle = 0; best.width() > 4 * best.error && idle < patience; ++count) {
      Round next = measure(plain ? iterate(round) : evaluate(round, settled));
      const bool same = !plain && next.policy == round.policy;
      if (!is_exact) {
        idle = 2 * next.width() < best.width() ? 0 : idle + (same && settled ? patience / 3 : 1);
      }
      settled = same;
      plain = plain && (count < 2 || 4 * next.width() < round.width());
      round = std::move(next);
      if (round.width() < best.width()) {
        best = round;
      }
    }
    return best;
  }

  Sweep<Value> from(const Values& V, const Rational& doubt, const Wanted& wanted) {
    auto sweeper = method_.sweeper();
    sweeper.start_from({V, method_.rounded_up(doubt)});
    return sweep(sweeper, steps_, wanted, control_);
  }

  /// Whether the pass proves that the shortest run follows `policy`.
  bool confirms(const Sweep<Value>& pass, const Policy& policy) const {
    return !steps_.front().optimises() ||
           ((pass.doubtful.empty() || pass.doubtful.front() < cycle_.back().period) &&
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
  Control quiet_;
  Steps cycle_;
};

}  // namespace headcount::detail

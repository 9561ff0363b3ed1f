#include <algorithm>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

// Let m be at most every slope of C_{t+1}. Every slope of f is then at least λ = Δℓ(0) + α m, and
// every slope of J_t at least λ times the number by which one more employee raises the expected
// stayers. A firm can copy the offers of a larger one, so the same holds of C_t. This is bound B at
// level 0, but in rationals, which see that a plan breaks even exactly.

namespace headcount::detail {
namespace {

/// `value`, or a short fraction just below it. That keeps long horizons linear.
Rational shortened(const Rational& value) {
  constexpr unsigned most_bits = 1U << 15U;
  if (msb(denominator(value)) <= most_bits) {
    return value;
  }
  const Integer unit = Integer(1) << (most_bits / 2);
  return {numerator(value) * unit / denominator(value) - 1, unit};
}

/// What one more employee adds to the expected stayers, at least and at most. With workload that is
/// the chance to stay, plus the strain lifted from each of the others.
std::pair<Rational, Rational> extra_stayers(const Leaving& leaving) {
  Rational most = leaving.survival_at(max_level);
  for (const Scenario& scenario : leaving) {
    if (const auto& workload = scenario.workload) {
      most += exact(scenario.probability) * exact(workload->strain) * workload->calm;
    }
  }
  return {leaving.survival_at(0), most};
}

Rational least_slope(const Model& model, std::size_t t, const Rational& next) {
  const auto& [own, leaving, choices] = model.stage(t);
  const Rational slope = exact(own.salary) - exact(own.penalty) * exact(own.charged.rate_at(0)) +
                         exact(model.discount) * next;
  const auto [least, most] = extra_stayers(leaving);
  return shortened(slope * (slope < 0 ? most : least));
}

/// The same for C_t. A smaller firm that copies a dismissal saves the cost of one.
Rational least_slope_of_C(const Model& model, std::size_t t, const Rational& of_J) {
  const std::optional<Number>& dismissal = model.stage(t).choices.dismissal_cost;
  return dismissal ? std::min(of_J, exact(*dismissal)) : of_J;
}

/// An m that a whole cycle does not lower, and so holds of C_k. Without workload the cycle is
/// affine in m, and this is its fixed point.
std::optional<Rational> least_slope_of_cycle(const Model& model, std::size_t first) {
  const auto after_cycle = [&](Rational slope) {
    for (std::size_t t = model.horizon(); t >= first; --t) {
      slope = least_slope_of_C(model, t, least_slope(model, t, slope));
    }
    return slope;
  };
  const Rational from_zero = after_cycle(0);
  const Rational kept = after_cycle(1) - from_zero;
  if (kept < 1) {
    if (Rational fixed = from_zero / (1 - kept); after_cycle(fixed) >= fixed) {
      return fixed;
    }
  }
  return from_zero >= 0 ? std::optional<Rational>(0) : std::nullopt;
}

/// At least every slope, if any such number is known, as a Recursion of bellman.hpp.
///
/// A firm with one more employee can copy the other, so C has no slope above those of J. Nor has it
/// one above d: where the smaller firm hires, one offer fewer does as well, and elsewhere the
/// larger can dismiss one more. That fails only if a floor forbids one offer fewer.
struct SlopeCeiling {
  SlopeCeiling(const Model& /*model*/, std::optional<Rational> terminal) : C(std::move(terminal)) {}

  void blend(Blend<SlopeCeiling> terms, Level /*top*/) {
    C = 0;
    for (const auto& [weight, other] : terms) {
      C = C && other.C ? std::optional(*C + exact(weight) * *other.C) : std::nullopt;
    }
  }

  Decision step(const Task& task, const Reporter& /*report*/) {
    const auto& [own, leaving, choices] = task.stage;
    J = C ? std::optional(of_J(own, leaving, exact(task.discount) * *C)) : std::nullopt;
    C = J;
    if (choices.dismissal_cost &&
        (choices.floor.staff == 0 || (!choices.limit && !choices.acceptance))) {
      C = std::min(exact(*choices.dismissal_cost), J.value_or(exact(*choices.dismissal_cost)));
    }
    return {};
  }

  /// Under strain one more employee keeps others too, but all of them are then short-handed.
  static Rational of_J(const OwnCost& own, const Leaving& leaving, const Rational& later) {
    const Rational slope = exact(own.salary) + later;
    Rational most = slope * leaving.survival_at(max_level);
    if (const Level calm = leaving.calm(); calm > 0) {
      const Rational saved = exact(own.penalty) * (own.charged.at(calm - 1) - own.charged.at(calm));
      most = std::max(most, extra_stayers(leaving).second * (slope - saved));
    }
    return -shortened(-most);
  }

  std::optional<Rational> J;
  std::optional<Rational> C;
};

}  // namespace

// Each round of a cycle turns a ceiling into one that is no higher.
std::vector<bool> dismissing_never_pays(const Model& model) {
  const Control control;
  const Reporter report(control, "bounds");
  Bellman<SlopeCeiling> bellman(model,
                                model.repeat_from ? std::nullopt : std::optional<Rational>(0));
  std::vector<bool> never(model.stages.size());
  for (int round = model.repeat_from ? 3 : 1; round > 0; --round) {
    for (std::size_t t = model.horizon(); t >= (round > 1 ? model.repeat_from : 1); --t) {
      bellman.look_ahead(t, 0, report);
      for (std::size_t i = 0; i < model.regimes(); ++i) {
        bellman.step(i, 0, nullptr, report);
        const std::optional<Number>& cost = model.stage(t, i).choices.dismissal_cost;
        const std::optional<Rational>& ceiling = bellman[i].J;
        never[(t - 1) * model.regimes() + i] = cost && ceiling && *ceiling <= exact(*cost);
      }
    }
  }
  return never;
}

std::vector<bool> hiring_never_pays(const Model& model) {
  std::vector<bool> never(model.horizon());
  // Below a floor, one more employee may save a whole hire.
  const auto has_floor = [](const Stage& stage) { return stage.choices.highest_forced() > 0; };
  if (!model.is_direct() || std::ranges::any_of(model.stages, has_floor)) {
    return never;
  }
  const auto again = model.repeat_from;
  std::optional<Rational> slope = again ? least_slope_of_cycle(model, *again) : Rational(0);
  for (std::size_t t = model.horizon(); slope && t >= 1; --t) {
    slope = least_slope(model, t, *slope);
    never[t - 1] = exact(model.stage(t).choices.hire_cost) + *slope >= 0;
    slope = least_slope_of_C(model, t, *slope);
  }
  return never;
}

}  // namespace headcount::detail

#include "ties/far_tail.hpp"
#include "ties/ties.hpp"

// A prime marks the next period. With X = Bin(y, q),
//
//   ΔJ(y) = q (h - π P(X < W) + α E ΔC'(X)).
//
// Where X is mostly below s', write ΔC' as -c' plus a tail, and stop. Otherwise write it as ΔJ'
// plus a tail, and expand ΔJ' in turn: two thinnings make one, so X stays a binomial of y. Each
// P(X < W) is 0 or 1 plus a tail, or is 1/2 by symmetry. All but the tails is then summed exactly.

namespace headcount::detail {
namespace {

/// ΔC + c if the path hires, and else ΔC - ΔJ. The first is the step of the gain from s on, and
/// the second that of its negative below s.
TailFunction departure_of_slope(const Threshold& next, bool hires, bool free) {
  const auto part = [&next, hires](Level x) {
    return (x >= next.s) == hires ? next.gain(x) : Bounded<double>{0, 0};
  };
  const auto step = [part, hires, most = next.most](Level x) {
    const auto [after, after_error] = part(x + 1);
    const auto [before, before_error] = part(x);
    // The value, its error and their sum take 4 roundings, each of at most 4 times `most`.
    return Bounded<double>{hires ? after - before : before - after,
                           after_error + before_error + 16 * roundoff * most};
  };
  // With no fixed cost, one more employee saves at most the cost of a hire.
  return {next.s - 1, hires ? +1 : -1, {hires && free ? 0 : -2 * next.most, 2 * next.most}, step};
}

}  // namespace

std::optional<Enclosure> enclose_slope(const LaterPolicies& later, LevelRange levels) {
  const auto path = later.mean_path(later.period(), levels.from);
  if (!path) {
    return std::nullopt;
  }
  const Model& model = later.model();
  Rational plain = exact(model.stage(later.period()).choices.hire_cost);
  Enclosure tails;
  for (const PathStep& step : *path) {
    const auto add_tail = [&](const TailFunction& f, const Enclosure& weight) {
      tails = tails + weight * tail_mean(f, levels, step.chance);
    };
    const Stage& stage = model.stage(step.period);
    const Level need = stage.own.charged.need;
    const Rational weight = step.survival * step.discount;
    const Rational penalty = weight * exact(stage.own.penalty);
    plain += weight * exact(stage.own.salary);
    if (levels.from == 2 * need - 1 && levels.to == levels.from && 2 * step.survival == 1) {
      plain -= penalty / 2;
    } else if (step.falls_short) {
      plain -= penalty;
      add_tail({need, +1}, Enclosure::of(penalty));
    } else {
      add_tail({need - 1, -1}, Enclosure::of(-penalty));
    }
    if (step.next != nullptr) {
      const Stage& next = model.stage(step.period + 1);
      const Rational ahead = weight * exact(model.discount);
      plain -= step.hires ? ahead * exact(next.choices.hire_cost) : Rational(0);
      add_tail(departure_of_slope(*step.next, step.hires, exact(next.choices.fixed_cost) == 0),
               Enclosure::of(ahead) * Enclosure{later.unit(), later.unit()});
    }
  }
  return Enclosure::of(plain) + tails;
}

}  // namespace headcount::detail

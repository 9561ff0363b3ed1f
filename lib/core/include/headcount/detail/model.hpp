#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/detail/stage.hpp>
#include <headcount/instance.hpp>

namespace headcount::detail {

/// A plan as the solvers see it.
struct Model {
  std::vector<Stage> stages;
  Number discount;
  std::optional<std::size_t> repeat_from;
  Level initial_staff;
  /// Tests turn this off, and then all that only saves time or settles ties must stay out.
  bool takes_shortcuts = true;

  std::size_t horizon() const { return stages.size(); }
  const Stage& stage(std::size_t t) const { return stages[t - 1]; }

  /// The period that follows t, unless the plan ends.
  std::optional<std::size_t> after(std::size_t t) const {
    return t < horizon() ? t + 1 : repeat_from;
  }

  /// Whether the paper's model has each of its periods.
  bool is_plain() const { return std::ranges::all_of(stages, &Stage::is_plain); }

  /// Whether K_t >= α K_{t+1}.
  bool fixed_cost_does_not_rise(std::size_t t) const;

  /// The first period from which on Theorem 1 makes G and C K-convex, or else T + 1. It holds for
  /// any convex cost and under shocks, since a mean of K-convex functions is K-convex, and for
  /// ever, since a limit of them is.
  std::size_t k_convex_from() const;

  /// The least that a measured level bound may be, and the scale of the plan.
  Level peak_need() const;

  /// As in `cost_is_per_cycle`. The cost then does not depend on the initial staff.
  bool is_per_cycle() const { return repeat_from && discount == 1; }
  Level priced_staff() const { return is_per_cycle() ? 0 : initial_staff; }

  /// The number of periods that repeat, and of the shortest run whose copies make them up. Copies
  /// of one run have equal costs, and a chain that could hardly pass between them would hide that.
  std::size_t cycle() const { return repeat_from ? horizon() + 1 - *repeat_from : 0; }
  std::size_t shortest_cycle() const;

  /// The same plan with no costs. Its sweep from a terminal cost v gives the expectation of v.
  Model without_costs() const;

  /// Nearly the same plan with staff counted in units of `unit`, for guesses and hints.
  Model coarsened(Level unit) const;
};

/// The one place that gives each field its meaning.
Model translate(const Instance& instance);

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/detail/stage.hpp>
#include <headcount/policy.hpp>

namespace headcount::detail {

/// A plan as the solvers see it.
struct Model {
  /// One number for each regime.
  using Weights = std::vector<Number>;

  std::vector<Stage> stages;  ///< Period by period, and in each regime by regime.
  Number discount;
  std::optional<std::size_t> repeat_from;
  Level initial_staff;  ///< The committed staff, as every level is.

  std::vector<Weights> switching{{1}};  ///< From each regime, the chances of the next.
  std::size_t initial_regime = 0;

  /// A period's own cost falls to the decision that is so many periods earlier.
  std::size_t lead_time = 0;
  /// For each period that no decision reaches, the initial staff and those who have come by then.
  std::vector<Level> opening_staff{};

  /// Tests turn this off, and then all that only saves time or settles ties must stay out.
  bool takes_shortcuts = true;

  std::size_t regimes() const { return switching.size(); }
  std::size_t horizon() const { return stages.size() / regimes(); }
  std::span<const Stage> period(std::size_t t) const {
    return std::span(stages).subspan((t - 1) * regimes(), regimes());
  }

  /// Only code that has asked `is_direct` may leave out the regime.
  const Stage& stage(std::size_t t, std::size_t regime = 0) const { return period(t)[regime]; }

  /// The period that comes `count` periods after t, unless the plan ends before.
  std::optional<std::size_t> after(std::size_t t, std::size_t count = 1) const;

  /// The decisions of period t, one for each regime, from a valid policy.
  Policy decisions(const Policy& policy, std::size_t t) const;

  /// Whether each period is one stage, which pays its own cost and leads straight to the next.
  bool is_direct() const { return regimes() == 1 && lead_time == 0; }

  /// Whether the paper's model has each of its periods.
  bool is_plain() const { return is_direct() && std::ranges::all_of(stages, &Stage::is_plain); }

  /// Whether K_t >= α K_{t+1}.
  bool fixed_cost_does_not_rise(std::size_t t) const;

  /// The first period from which on Theorem 1 makes G and C K-convex, or else T + 1. It holds for
  /// any convex cost, whenever that falls due. It holds under shocks and regimes, since a mean of
  /// K-convex functions is K-convex, for ever, since a limit of them is, above any floor, and with
  /// dismissals.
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

  /// α to the power of `periods`.
  Rational discount_over(std::size_t periods) const;

  /// How people leave in each regime, in the `count` periods from `first` on. Where thinning twice
  /// is thinning by the product, one span stands for many periods.
  using Span = std::vector<Leaving>;
  std::vector<Span> spans(std::size_t first, std::size_t count) const;

  /// The same plan with no costs. Its sweep from a terminal cost v gives the expectation of v.
  Model without_costs() const;

  /// Nearly the same plan with staff counted in units of `unit`, for guesses and hints.
  Model coarsened(Level unit) const;
};

/// The one place that gives each field its meaning.
Model translate(const Instance& instance);

}  // namespace headcount::detail

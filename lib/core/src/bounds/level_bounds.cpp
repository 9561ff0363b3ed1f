#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/progress.hpp>
#include <headcount/error.hpp>

#include "bounds/bounds.hpp"

namespace headcount::detail {

namespace {

/// Whether the plan is long, and its penalties are far from hiding the cost of staff in double.
bool slopes_are_measurable(const Model& model) {
  return model.horizon() > 64 && std::ranges::all_of(model.stages, [](const Stage& stage) {
           return to_wide(stage.own.penalty) + 1e-6 * to_wide(stage.choices.fixed_cost) <
                  1e5 * (to_wide(stage.own.salary) + to_wide(stage.choices.hire_cost));
         });
}

}  // namespace

void refuse_free_staff(std::size_t t) {
  throw NoOptimumError(fmt::format(
      "hire_cost in period {} is 0 and so is salary from then on: extra staff cost nothing and "
      "always help, so an optimum need not exist; one of the two must be above 0, or else both "
      "fixed_cost and hire_limit",
      t));
}

void refuse_past_max_level(std::string_view subject) {
  throw LimitError(fmt::format(
      "{} may need hiring past the limit of {} staff levels; count staff in larger units", subject,
      max_level));
}

std::vector<Level> level_bounds_from(const Model& model, std::size_t first, const Control& control,
                                     BoundSearch search) {
  constexpr std::size_t periods_per_report = 16;
  constexpr std::size_t short_lookahead = 32;
  constexpr std::size_t most_unbounded = 16;
  const Level few = search == BoundSearch::closed_form ? 256 : -1;
  const MarginalBound marginal(model);
  BinomialRow scratch;
  std::vector<Level> bounds;
  std::size_t unbounded = 0;

  for (std::size_t t = first; t <= model.horizon(); ++t) {
    // Bound B weighs every later period, so it is pursued only where it saves a quarter of bound A,
    // and only as far ahead as the levels at stake can pay for.
    const std::optional<Level> myopic = myopic_bound(model, t, scratch, search);
    // Without bound A that takes quadratic time, and gives far more levels than a measured bound.
    if (!myopic && ++unbounded > most_unbounded && slopes_are_measurable(model)) {
      return {};
    }
    const Level highest = myopic ? *myopic - *myopic / 4 : max_level;
    const Level spare = std::max<Level>(highest - model.stage(t).own.charged.need, 0);
    const auto bound =
        myopic && *myopic <= few
            ? myopic
            : marginal.first(t, highest, short_lookahead + index(spare / 16), scratch);
    if (!bound && !myopic) {
      if (marginal.is_free(t)) {
        refuse_free_staff(t);
      }
      return {};
    }
    bounds.push_back(bound ? *bound : *myopic);
    if (bounds.size() % periods_per_report == 0) {
      Reporter(control, "bounds").part(bounds.size() - 1, model.horizon() - first + 1)(1);
    }
  }
  return bounds;
}

}  // namespace headcount::detail

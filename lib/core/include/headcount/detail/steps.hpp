#pragma once

#include <string_view>

#include <headcount/detail/paper_bounds.hpp>
#include <headcount/detail/sweep.hpp>
#include <headcount/double.hpp>

// The range of levels that each period of a pass must cover.

namespace headcount::detail {

/// The model with only the choices that an optimum can make: each risk becomes a floor, and no
/// choice is left that is known never to pay. It cannot price other policies. Throws InputError for
/// a service level that no staff can meet, and LimitError.
Model narrow_choices(Model model, const Control& control = {});

inline Model model_to_optimise(const Instance& instance, const Control& control = {}) {
  return narrow_choices(translate(instance), control);
}

/// Optimises periods `first` to T, or all if the plan repeats, for staff up to `highest`. Unless
/// the model is plain, the bound is a guess. Its choices must have been narrowed. Throws as
/// `level_bounds` does.
Steps optimal_steps(const Model& model, std::size_t first, Level highest,
                    const Control& control = {}, BoundSearch search = BoundSearch::least);

/// The same with one bound to be proved, which must be at least `peak_need`.
Steps measured_steps(const Model& model, std::size_t first, Level bound, Level highest);

/// The next bound to try, a `parts`-th higher. Throws LimitError once `max_level` has been tried.
Level raised(Level bound, Level parts);

/// `optimal_steps`, after checking a caller's request for tables.
Steps table_steps(const Model& model, std::size_t first, LevelRange levels,
                  const Control& control = {});

/// Follows a valid `policy` from the initial staff.
Steps policy_steps(const Model& model, const Policy& policy);

/// Whether the search of a plan that repeats has left `cost` too open to be given as one figure.
bool is_vague(const Model& model, const Bounded<double>& cost);

/// Throws LimitError if so, which names the arithmetic and gives the range.
void require_figure(const Model& model, const Bounded<double>& cost,
                    std::string_view arithmetic = "double");

/// The pass in double. The cost's error also covers the true cost of the policy found.
Sweep<double> run(const Model& model, const Steps& steps, Wanted wanted, Double arithmetic,
                  const Control& control);

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/detail/sweep.hpp>

// The staff at the start of each cycle, under a fixed policy, form a Markov chain. P stands for its
// transitions times the discount of one cycle, and `steps` are those of one cycle, with rules.

namespace headcount::detail {

/// The length of the shortest cycle, or of the whole one if the rules of `steps`, which cover all
/// periods, do not repeat with that.
std::size_t cycle_length(const Model& model, const Steps& steps);

/// Throws InputError for an undiscounted cycle in which nobody leaves.
void require_turnover_in_cycle(const Model& model);

/// About how many cycles of `periods` the chain takes to forget a start at `top`. Only the effort
/// and its estimate depend on it.
double cycles_to_forget(const Model& model, std::size_t periods, Level top);

/// How many cycles a linear solve may spend.
std::size_t effort_for(const Model& model, std::size_t periods, Level top);

/// Nearly the e with e = (1 - damping) P e + residual, up to a constant.
std::vector<double> correction(const Model& model, const Steps& steps,
                               const std::vector<double>& residual, double damping,
                               const Control& control);

/// A proved κ: whenever e - P e lies within an interval of length 1, e is within κ of a constant.
/// There is none if some level takes too long to reach the usual ones.
std::optional<double> sensitivity(const Model& model, const Steps& steps, const Control& control);

}  // namespace headcount::detail

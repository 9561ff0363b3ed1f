#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/detail/sweep.hpp>

// The staff and the regime at the start of each cycle, under a fixed policy, form a Markov chain. P
// stands for its transitions times the discount of one cycle, and `steps` are those of one cycle,
// with given decisions.

namespace headcount::detail {

/// The length of the shortest cycle, or of the whole one if the decisions of `steps`, which cover
/// all periods, do not repeat with that.
std::size_t cycle_length(const Model& model, const Steps& steps);

/// Whether the chain has one closed class under every policy.
bool has_one_long_run(const Model& model);

/// Whether a short-handed team can lose people faster than it may hire them, and so stay collapsed.
bool may_split(const Model& model);

/// Throws InputError for an undiscounted cycle whose cost would depend on how it starts: because
/// nobody leaves, or because some regimes never lead to others.
void require_one_long_run(const Model& model);

/// About how many cycles of `periods` the chain takes to forget its start. Only an estimate of the
/// work depends on it.
double cycles_to_forget(const Model& model, std::size_t periods, const Steps& steps);

/// How many cycles a linear solve may spend.
std::size_t effort_for(const Model& model, std::size_t periods, Level top);

/// Nearly the e with e = P e + residual, up to a constant. A policy on the way to the best one may
/// all but split the chain, which would make e vast. So without a relative `tolerance`, e is damped
/// and rough.
std::vector<double> correction(const Model& model, const Steps& steps,
                               const std::vector<double>& residual, std::optional<double> tolerance,
                               const Control& control);

/// A proved κ: whenever e - P e lies within an interval of length 1, e lies within one of length κ.
/// There is none if some level takes too long to reach the usual ones.
std::optional<double> sensitivity(const Model& model, const Steps& steps, const Control& control);

}  // namespace headcount::detail

#pragma once

#include <headcount/detail/steps.hpp>
#include <headcount/rational.hpp>

// What a careful programmer would write first. Each DP is handed the solver's own level bounds free
// of charge, and gives the optimal cost and nothing else.

namespace headcount::benchmarks {

/// Probability rows by Pascal's rule, and one dot product for each level.
double textbook_cost(const Instance& instance, const detail::Steps& steps);

/// The same in `Rational`, term by term.
Rational textbook_exact_cost(const Instance& instance, const detail::Steps& steps);

/// Each level's binomial band, summed outward from the mode until the weights are below 1e-17.
double banded_cost(const Instance& instance, const detail::Steps& steps);

}  // namespace headcount::benchmarks

#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/sweep.hpp>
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

/// The triangle as two loops, auto-vectorised for the best instruction set of the machine.
void plain_triangle(std::vector<double>& f, double survival, std::vector<double>& out);

/// `count` multiply-adds in independent chains with no memory traffic, vectorised likewise.
double multiply_add_peak(std::size_t count);

}  // namespace headcount::benchmarks

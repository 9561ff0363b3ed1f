#pragma once

#include <cstddef>

#include <headcount/detail/stage.hpp>

#include "thinning/kept_rows.hpp"
#include "thinning/window.hpp"

// Means that are each summed over a band of their own, since no two have the same law.

namespace headcount::detail {

/// E f(offset + Binomial(trials, q)), with a bound on its error. O(deviation), and O(1) on the line
/// of f. The row comes from `rows`.
Bounded<double> binomial_mean(const Curve& f, Level offset, Level trials, const Chance& chance,
                              KeptRows& rows);

/// The error of a mean from `kernels::binomial_means` over `terms` centred values, relative to
/// their radius. `sigma` bounds the deviation, and `step_error` that of a ratio of two weights.
double relative_mean_error(std::size_t terms, double sigma, double step_error);

struct GroupOfMeans {
  kernels::Group means{};
  double error = 0;
};

/// The mean of f over who stays, at up to a group of levels under workload. `scratch` saves
/// allocations.
GroupOfMeans strained_means(const Curve& f, LevelRange levels, const Scenario& scenario,
                            Window& scratch);

}  // namespace headcount::detail

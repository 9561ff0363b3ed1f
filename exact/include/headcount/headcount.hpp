#pragma once

/// \file
/// All that a program needs to solve, price and audit. It includes no third-party header. Exact
/// values are in <headcount/exact.hpp>.

#include <headcount/audit.hpp>
#include <headcount/double.hpp>
#include <headcount/error.hpp>
#include <headcount/forecast.hpp>
#include <headcount/instance.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/policy.hpp>
#include <headcount/solve.hpp>

#pragma once

#include <vector>

#include <headcount/control.hpp>
#include <headcount/instance.hpp>

namespace headcount {

/// For each period, a level N that no optimal hire goes past: from fewer than N staff the best
/// target is at most N, and from N or more nobody is hired. Rounding only ever raises N.
///
/// Throws NoOptimumError when extra staff are free for ever and always help, and LimitError when a
/// bound is past `max_level`. O(sqrt(N) log N) for each period and each later period it weighs.
std::vector<Level> level_bounds(const Instance& instance);

/// The same, which throws Cancelled when `control` says so.
std::vector<Level> level_bounds(const Instance& instance, const Control& control);

}  // namespace headcount

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <headcount/control.hpp>

#include "report/outlook.hpp"

/// \file
/// The tables of a report, as HTML.

namespace headcount::detail {

/// The rule of each period and regime. `rules` has one for each entry of the policy.
std::string policy_table(const Outlook& outlook, const std::vector<std::string>& rules);

/// The forecast from the period at `first` on. Under a service level, those before `in_reach` are
/// marked as out of any hire's reach.
std::string forecast_table(const Outlook& outlook, std::size_t first, std::size_t in_reach);

/// The plan's own figures.
std::string input_table(const Outlook& outlook);

/// Today's decision and the cost when each guess is a quarter lower or higher. If that is estimated
/// to take more than `most_seconds`, and is not forced, it says so instead.
std::string sensitivity_table(const Outlook& outlook, double optimal_cost, double most_seconds,
                              const Control& control);

}  // namespace headcount::detail

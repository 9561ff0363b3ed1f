#pragma once

#include <optional>
#include <vector>

#include <headcount/check.hpp>
#include <headcount/detail/scenarios.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

/// Where g(y + 1) - g(y) = -E q P(Binomial(y, q) < W) first fails from `first` on, with the calm
/// survival q of each scenario. The probabilities come from their own recurrence, and not from the
/// solver's thinning. O(levels) big-number operations for each scenario.
std::optional<LevelWitness> forward_difference_mismatch(Fractions g, Level need,
                                                        const std::vector<Scenario>& scenarios,
                                                        Level first = 0);

}  // namespace headcount::detail

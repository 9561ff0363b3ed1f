#pragma once

#include <optional>
#include <vector>

#include <headcount/check.hpp>
#include <headcount/detail/stage.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

/// Where g(y + 1) - g(y) = -E q P(Binomial(y, q) < W) first fails from `first` on, with the calm
/// survival q of each scenario. A need between two levels counts as a mean of both. The
/// probabilities come from their own recurrence, and not from the solver's thinning. O(levels)
/// big-number operations for each scenario.
std::optional<LevelWitness> forward_difference_mismatch(Fractions g, const Shortage& shortage,
                                                        const Leaving& leaving, Level first = 0);

}  // namespace headcount::detail

#pragma once

#include <optional>

#include <headcount/check.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

/// Where g(y + 1) - g(y) = -q P(Binomial(y, q) < W) first fails. The probabilities come from their
/// own recurrence, and not from the solver's thinning. O(levels) big-number operations.
std::optional<LevelWitness> forward_difference_mismatch(Fractions g, Level need,
                                                        const Rational& survival);

}  // namespace headcount::detail

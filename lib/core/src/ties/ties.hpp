#pragma once

#include <optional>

#include "ties/enclosure.hpp"
#include "ties/later_policies.hpp"

// Differences of the true G in the period being solved, from the structure of the plan. They are
// narrow where all that happens later is nearly sure.

namespace headcount::detail {

/// G(x + 1) - G(x), for all of `levels` at once.
std::optional<Enclosure> enclose_slope(const LaterPolicies& later, LevelRange levels);

/// G(x) - G(target) - price.
std::optional<Enclosure> enclose_gain(const LaterPolicies& later, Level x, Level target,
                                      const Number& price);

}  // namespace headcount::detail

#pragma once

#include <optional>
#include <vector>

#include <headcount/policy.hpp>

#include "integer_thinning.hpp"

namespace headcount::detail {

/// The offers of one period at each level, and the expected G after them.
struct ExactOffers {
  std::vector<Level> counts;
  Fractions outcomes;
};

/// The best offers on the range of G, the fewest among equals. `fixed_cost` is over the denominator
/// of G. They take O(levels) steps when all are accepted, and O(levels × limit) otherwise.
ExactOffers best_offers(const Fractions& G, const Integer& fixed_cost, const Choices& choices,
                        const Reporter& report);

/// The same for the offers of `decision`, none of which may lead past the range of G.
ExactOffers given_offers(const Fractions& G, const PeriodPolicy& decision, const Choices& choices,
                         const Reporter& report);

}  // namespace headcount::detail

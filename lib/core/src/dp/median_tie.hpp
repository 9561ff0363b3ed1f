#pragma once

#include <cstddef>
#include <optional>

#include "dp/decide.hpp"

namespace headcount::detail {

/// The cost from the next period on, and what is proved of that period's decision.
struct LaterCost {
  const Curve& C;  ///< On every level of this period, up to a constant.
  double error;
  double hire_cost;
  std::optional<Level>
      threshold;  ///< Its s, if it is proved to hire up to one level from below it.
};

/// With a turnover of 1/2, exactly half of the outcomes of 2 W - 1 staff fall short. Round costs
/// often make one more employee break even there, but for a term too small for any precision. This
/// gives the sign of that step of G_t, if it is such a step and the sign can be proved.
std::optional<KnownStep> median_tie(const Instance& instance, std::size_t t, Level top,
                                    const LaterCost& later);

}  // namespace headcount::detail

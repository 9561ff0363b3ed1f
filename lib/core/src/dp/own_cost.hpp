#pragma once

#include <headcount/detail/stage.hpp>

#include "thinning/curve.hpp"

namespace headcount::detail {

/// The prices of a period's own cost in double, each within one rounding.
struct RoundedPrices {
  double salary;
  double penalty;
};

/// Makes f(x) = salary × x + penalty × charged(x) + discount × later(x), stored up to `last` and
/// with a magnitude that holds up to `top`. Gives a bound on the error that this adds.
double add_own_cost(Curve& f, RoundedPrices prices, const Shortage& charged, double discount,
                    const Curve& later, Level last, Level top);

}  // namespace headcount::detail

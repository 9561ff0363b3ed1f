#pragma once

#include <headcount/detail/binomial.hpp>

#include "piecewise.hpp"

namespace headcount::milp {

// Throws InputError unless `count` is from 2 to `max_tangents`.
void check_tangent_count(int count);

// The greatest of zero and the tangents, for levels up to `end`. Tangents that matter only past
// `end` are never sought, which is what makes a survival of 1e-52 harmless.
Piecewise shortage_curve(Level need, const detail::Chance& chance, int count, double end);

// The shortage curve of any survival Q and any count is zero wherever Q y is at least this.
double ample_staff(Level need);

}  // namespace headcount::milp

#pragma once

#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/detail/stage.hpp>
#include <headcount/rational.hpp>

#include "fractions.hpp"

namespace headcount::detail {

/// Thins `f`, which must not be empty or negative, in place. It shares no code with the thinning in
/// double, so that either can catch a mistake in the other.
void thin_in_place(Fractions& f, const Rational& survival, const Reporter& report);

/// The same under each of a period's scenarios, weighted by its probability.
void thin_in_place(Fractions& f, const Leaving& leaving, const Reporter& report);

}  // namespace headcount::detail

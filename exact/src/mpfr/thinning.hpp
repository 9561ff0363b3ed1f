#pragma once

#include <span>
#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/detail/stage.hpp>

#include "mpfr/operand.hpp"

namespace headcount::detail::mp {

/// Rounds E f(Binomial(y, survival)) into `out`, for each of `levels`. Those must be in the domain
/// of f, and `out` must have the working precision and not overlap f.
///
/// Each result, however small, is within a relative 2^-(accuracy + 1), besides 32 (n + 4) roundings
/// for n values. Throws LimitError when that would take an exponent that is not safe.
void thin(Operand& f, const Rational& survival, LevelRange levels, std::span<Real> out,
          const Reporter& report);

/// The same under each of a period's scenarios, weighted by its probability.
void thin(Operand& f, const Leaving& leaving, LevelRange levels, std::span<Real> out,
          const Reporter& report);

}  // namespace headcount::detail::mp

#pragma once

#include <headcount/detail/sweep.hpp>
#include <headcount/detail/work.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail {

/// One thinning of `levels` values that are nowhere straight.
Work mpfr_thinning_work(double levels, const Number& survival, const mp::Precision& precision);

/// A whole pass.
Work mpfr_work(const Model& model, const Steps& steps, Wanted wanted,
               const mp::Precision& precision);

}  // namespace headcount::detail

#pragma once

#include <headcount/detail/steps.hpp>
#include <headcount/real.hpp>

namespace headcount::benchmarks {

/// The optimal cost by the method of release 1.0: de Casteljau's whole triangle in MPFR, at the
/// precision that 1.0 chose for 30 digits. It is spared that release's checks and decisions.
Real triangle_mpfr_cost(const Instance& instance, const detail::Steps& steps);

}  // namespace headcount::benchmarks

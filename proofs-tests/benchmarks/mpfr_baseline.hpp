#pragma once

#include <headcount/detail/steps.hpp>
#include <headcount/real.hpp>

namespace headcount::benchmarks {

/// The optimal cost to 30 digits, by de Casteljau's whole triangle in MPFR. It keeps no decisions.
Real triangle_mpfr_cost(const Instance& instance, const detail::Steps& steps);

}  // namespace headcount::benchmarks

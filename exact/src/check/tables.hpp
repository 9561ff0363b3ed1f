#pragma once

#include <vector>

#include <headcount/control.hpp>
#include <headcount/instance.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

/// The exact tables of all periods on 0..top. In a plan that repeats, G and C of a period share an
/// offset from the true ones. It starts the work however long that is.
std::vector<FractionTable> fraction_tables(const Instance& instance, Level top,
                                           const Control& control);

}  // namespace headcount::detail

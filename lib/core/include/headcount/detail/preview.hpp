#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/results.hpp>

// Cheap looks at a plan, for pictures and hints. Nothing here is certified.

namespace headcount::detail {

/// G at some levels of some periods, in the initial regime and from one pass in double. Throws as
/// `tabulate` does.
std::map<std::size_t, std::vector<double>> sample_G(
    const Instance& instance, const std::map<std::size_t, std::vector<Level>>& levels,
    const Control& control);

/// Roughly the seconds of one solve in double, counted from the input. Throws as `level_bounds`
/// does.
double seconds_in_double(const Instance& instance, const Control& control);

/// Whether the last period of a plan that ends would start to hire visibly sooner if the plan went
/// on as it is then. It is judged on a small model, and takes a millisecond or so.
bool is_bent_by_its_end(const Instance& instance);

}  // namespace headcount::detail

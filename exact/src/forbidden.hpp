#pragma once

#include <string>

#include <headcount/control.hpp>
#include <headcount/policy.hpp>

namespace headcount::detail {

/// The first choice of a valid policy that a service level forbids, in words, or nothing. In a plan
/// that ends, levels and regimes that plainly cannot be reached do not count.
std::string forbidden_choice(const Instance& instance, const Policy& policy,
                             const Control& control);

}  // namespace headcount::detail

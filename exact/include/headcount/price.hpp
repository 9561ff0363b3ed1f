#pragma once

#include <headcount/exact.hpp>
#include <headcount/pricing.hpp>

namespace headcount {

/// Compares `policy` with the optimum, with proved bounds or in the arithmetic given. It costs a
/// `policy_cost` and a `solve`, and throws as they do, except that a plan with no optimum is priced
/// all the same. Throws LimitError, which gives the range, if no more is known of the policy's
/// cost.
Pricing price(const Instance& instance, const Policy& policy, const Control& control = {});
Pricing price(const Instance& instance, const Policy& policy, Double arithmetic,
              const Control& control = {});
Pricing price(const Instance& instance, const Policy& policy, Mpfr arithmetic,
              const Control& control = {});
Pricing price(const Instance& instance, const Policy& policy, Exact arithmetic,
              const Control& control = {});

}  // namespace headcount

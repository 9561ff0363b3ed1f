#pragma once

#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/rational.hpp>

namespace headcount::detail {

/// Replaces each f(y) by the sum over k of C(y, k) f(k), in n² / 2 additions. No value may be
/// negative.
void binomial_transform(std::vector<Integer>& f, const Reporter& report);

}  // namespace headcount::detail

#pragma once

#include <vector>

#include <headcount/instance.hpp>

namespace headcount::milp {

/// The 324 eight-period instances of the paper's computational study, named like
/// "p0.1-K50-h30-pi250-seasonal". Turnover varies slowest, and the pattern of needs fastest.
std::vector<Instance> test_bed();

}  // namespace headcount::milp

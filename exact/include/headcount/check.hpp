#pragma once

#include <vector>

#include <headcount/claim.hpp>
#include <headcount/control.hpp>
#include <headcount/instance.hpp>

namespace headcount {

/// Checks each claim of the paper on `instance` in exact arithmetic, in order of period.
///
/// The levels run from 0 to N: two past every level bound, every need and the initial staff, or
/// `up_to` if that is higher. So they include all that an optimal policy can reach.
///
/// Beyond the paper's model there are also "threshold" and "offers_fall". For those and for
/// "s_S_policy" the witness compares staff plus offers, as for a decision table. A claim whose
/// formula has no meaning under a field is left out.
///
/// O(N^2 T) big-number operations. The claims are judged on up to `threads` threads (0: one per
/// core). Throws LimitError past about ten minutes or 4 GB unless `control.force` is set,
/// InputError for a negative `up_to`, and otherwise as `tabulate_all` does.
std::vector<Claim> check_claims(const Instance& instance, Level up_to = 0,
                                const Control& control = {}, unsigned threads = 0);

}  // namespace headcount

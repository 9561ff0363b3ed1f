#pragma once

#include <vector>

#include <headcount/claimed_result.hpp>
#include <headcount/control.hpp>
#include <headcount/proof.hpp>

/// \file
/// Prepares an answer for Coq's checker. <headcount/coq.hpp> writes it out and runs Coq on it.

namespace headcount {

/// The proof of the answer that `solve` gives. Its cost interval is at most 1e-9 wide, relatively.
///
/// Throws as `solve` does, InputError for a plan that repeats, and LimitError when Coq
/// would need more than about ten minutes or 4 GB, unless `control.force` is set. O(N^2 T).
Proof prove(const Instance& instance, const Control& control = {});

/// The same for another solver's answer. Its policy must be optimal at every level, reachable or
/// not, and may take either side of a tie. Its cost must be within 1e-9 of the optimum, relatively,
/// and the interval is widened to hold it. A part that it lacks is taken from `solve`.
ProofAttempt prove(const Instance& instance, const ClaimedResult& result,
                   const Control& control = {});

/// The same for each instance in order, on `threads` threads, where 0 means one per core. Results
/// are paired with instances as `audit` does, and a missing one is wrong. With several instances,
/// an error names the one that caused it.
std::vector<ProofAttempt> prove_all(const std::vector<Instance>& instances, unsigned threads = 0,
                                    const Control& control = {});
std::vector<ProofAttempt> prove_all(const std::vector<Instance>& instances,
                                    const std::vector<ClaimedResult>& results, unsigned threads = 0,
                                    const Control& control = {});

}  // namespace headcount

#pragma once

#include <cstddef>

#include <headcount/control.hpp>
#include <headcount/proof.hpp>

namespace headcount::detail {

/// The most values that the need of one period can take.
std::size_t most_needs(const Instance& instance);

/// The staff from which on workload adds to the turnover in no period or regime.
Level end_of_workload(const Instance& instance);

/// Throws as `Work::require` does, for what Coq's checker would do with these hints.
void require_checkable(const Instance& instance, const ProofHints& hints, const Control& control);

}  // namespace headcount::detail

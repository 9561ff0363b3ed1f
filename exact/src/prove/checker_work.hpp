#pragma once

#include <headcount/control.hpp>
#include <headcount/proof.hpp>

namespace headcount::detail {

/// Throws as `Work::require` does, for what Coq's checker would do with these hints.
void require_checkable(const Instance& instance, const ProofHints& hints, const Control& control);

}  // namespace headcount::detail

#pragma once

#include <vector>

#include "field/request.hpp"

/// \file
/// What `ReadOptions::history` does to the plans that are read.

namespace headcount::detail {

/// The options without the history, and without the columns that only it can have.
ReadOptions without_history(ReadOptions options);

/// One for each team of the history, or none without one.
std::vector<Estimate> estimates_for_plans(const ReadOptions& options, Notes& notes);

/// Whether a plan may lack a required field because of the history.
bool history_gives(const PlanField& field, const Request& request);

/// Puts the fields of the plan's own estimate in place of any that no override supplies. Throws
/// InputError when the history has no such team, or periods of another length.
void take_history(InstanceData& plan, const Request& request, Notes& notes, Provenance& provenance);

}  // namespace headcount::detail

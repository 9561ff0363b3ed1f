#pragma once

#include <headcount/json.hpp>

#include "plan/draft.hpp"

namespace headcount::detail {

/// The values in one JSON plan, but for those that `request` supplies.
Draft draft_from_json(const Json& object, const Request& request);

}  // namespace headcount::detail

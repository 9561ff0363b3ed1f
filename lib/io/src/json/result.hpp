#pragma once

#include <headcount/claimed_result.hpp>
#include <headcount/json.hpp>

namespace headcount::detail {

/// What one JSON object claims. With `only_policy`, any cost is left unread.
ClaimedResult result_from_json(const Json& object, bool only_policy);

/// Whether `item` is the decision of one period, rather than a whole result.
bool is_decision(const Json& item);

}  // namespace headcount::detail

#pragma once

#include <string_view>

#include <headcount/read.hpp>

namespace headcount::detail {

/// The instance in one JSON object.
Instance instance_from_json(std::string_view text, const Overrides& overrides);

}  // namespace headcount::detail

#pragma once

#include <optional>
#include <string>

#include <headcount/number.hpp>
#include <headcount/policy.hpp>

namespace headcount {

/// What some solver says about one instance. Any part may be missing.
struct ClaimedResult {
  std::string name{};
  std::optional<Number> expected_cost{};
  std::optional<Policy> policy{};
};

}  // namespace headcount

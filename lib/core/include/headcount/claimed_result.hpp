#pragma once

#include <optional>
#include <string>
#include <vector>

#include <headcount/number.hpp>
#include <headcount/policy.hpp>

namespace headcount {

/// What some solver says about one instance. Any part may be missing.
struct ClaimedResult {
  std::string name{};
  std::optional<Number> expected_cost{};
  std::optional<Policy> policy{};
  /// `policy` has one entry, which stands for every period.
  bool same_in_every_period = false;
  /// Why a part that was given is of no use, such as "total_cost is NaN". It fails an audit.
  std::string defect{};
  /// The keys that its reader had no use for.
  std::vector<std::string> unread_keys{};

  /// `policy`, repeated over the periods of `instance` if it is the same in all.
  std::optional<Policy> policy_for(const Instance& instance) const {
    const bool repeats = same_in_every_period && policy && policy->size() == 1;
    return repeats ? Policy(instance.horizon(), policy->front()) : policy;
  }
};

}  // namespace headcount

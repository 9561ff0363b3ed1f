#pragma once

#include <cstddef>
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
  /// The names of the regimes, in the order that each period of `policy` has them. With none, the
  /// order is the plan's.
  std::vector<std::string> regimes{};
  std::size_t periods = 0;  ///< Those that `policy` is for, or 0 when its length must tell.

  /// `policy`, repeated over the periods of `instance` if it is the same in all, and with its
  /// regimes in the plan's order. Throws InputError when the plan has other regimes, or when the
  /// policy's periods would pass for regimes.
  std::optional<Policy> policy_for(const Instance& instance) const;
};

}  // namespace headcount

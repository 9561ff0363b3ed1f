#pragma once

#include <optional>
#include <string>
#include <vector>

namespace headcount {

/// How one claimed result compares with the certified optimum. Errors and losses are relative to
/// the optimal cost, or absolute when that is zero. A figure has only the digits that are proved,
/// and is missing, or NaN, when none is.
struct AuditEntry {
  std::string name{};
  bool passed = false;
  std::string reason{};  ///< Why it failed. Empty when it passed.
  double optimal_cost = 0;
  std::optional<double> claimed_cost{};
  std::optional<double> cost_error{};   ///< Positive when the claimed cost is too high.
  std::optional<double> policy_cost{};  ///< The true expected cost of the claimed policy.
  std::optional<double> policy_loss{};  ///< Never negative.
  bool cost_checked = false;
  bool policy_checked = false;
  std::string explanation{};  ///< Of a policy's failure, such as the first period that loses.
  std::vector<std::string> unread_keys{};  ///< Those of the result.
};

/// One entry for each instance, in order.
struct AuditReport {
  bool passed = false;
  std::vector<AuditEntry> entries{};
};

}  // namespace headcount

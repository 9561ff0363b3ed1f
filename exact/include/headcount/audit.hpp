#pragma once

#include <optional>
#include <string>
#include <vector>

#include <headcount/claimed_result.hpp>
#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/results.hpp>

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

/// How strict an audit is, and how it runs.
struct AuditOptions {
  double tolerance = 1e-9;      ///< The largest cost error and policy loss that pass.
  unsigned threads = 0;         ///< 0 means one per core.
  bool require_cost = false;    ///< A result without a cost fails.
  bool require_policy = false;  ///< A result without a policy fails.
};

/// Audits another solver's results. They are matched to the instances by name when all results and
/// instances have one, and otherwise by order. An entry passes only when it is proved to be within
/// the tolerance. A missing or empty result fails, and so does a policy that does not fit.
///
/// Throws InputError for no instances, a negative tolerance, a repeated name or a result that
/// matches no instance, and whatever `solve` throws. Costs about two solves for each instance, and
/// log T more for a policy that fails.
AuditReport audit(const std::vector<Instance>& instances, const std::vector<ClaimedResult>& results,
                  const AuditOptions& options = {}, const Control& control = {});

/// The same for one instance, whatever the names.
AuditEntry audit(const Instance& instance, const ClaimedResult& result,
                 const AuditOptions& options = {}, const Control& control = {});

/// For each instance, the result that `audit` would pair with it, or null. Throws as that does.
std::vector<const ClaimedResult*> match_results(const std::vector<Instance>& instances,
                                                const std::vector<ClaimedResult>& results);

/// `policy_cost` in double, redone in MPFR when that does not give ten digits, as with a vast
/// penalty. The second step is skipped when it would take more than some seconds, unless forced.
Bounded<double> tight_policy_cost(const Instance& instance, const Policy& policy,
                                  const Control& control = {});

}  // namespace headcount

#pragma once

#include <optional>
#include <string>
#include <vector>

#include <headcount/audit_report.hpp>
#include <headcount/claimed_result.hpp>
#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/results.hpp>

namespace headcount {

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

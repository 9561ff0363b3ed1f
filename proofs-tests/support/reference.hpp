#pragma once

#include <string>
#include <vector>

#include <headcount/policy.hpp>

namespace headcount::testing {

/// An instance from proofs-tests/data, with the answers of a separate implementation.
struct Reference {
  Instance instance;
  Policy policy;
  std::string cost;       ///< A fraction (edge), 30 digits (testbed) or 13 digits (large).
  double milp_objective;  ///< At 15 tangents. Only the test bed has it.
  /// For each decision, by level, with dismissals below zero. Some sets have these and no policy.
  std::vector<std::vector<Level>> offers;
  Level first_change;  ///< Only the employers have it.
};

/// `set` is "testbed", "edge", "large", "extended", "repeating", "planning", "employers" or "hard".
std::vector<Reference> references(const std::string& set);

/// The instance of that name in `set`.
Reference reference(const std::string& set, const std::string& name);

/// Reads one well-formed JSON instance, without headcount::io.
Instance parse_instance(const std::string& json);

}  // namespace headcount::testing

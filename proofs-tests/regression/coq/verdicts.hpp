#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include <headcount/coq.hpp>

#include "../io/expect.hpp"

namespace headcount::testing {

inline void require_accepted(const std::string& source) {
  const CoqVerdict verdict = run_coq(source);
  INFO(verdict.message);
  REQUIRE(verdict.accepted);
}

/// A file that Coq accepts just when its kernel refuses every theorem of `source`.
inline std::string expecting_failure(const std::string& source) {
  return replaced(source, "\nQed.", "\nFail Qed. Abort.");
}

inline void require_all_rejected(const std::vector<Proof>& proofs) {
  require_accepted(expecting_failure(to_coq(proofs)));
}

/// Coq accepts `source`, and rejects it after any one of the replacements.
inline void require_changes_rejected(
    const std::string& source, const std::vector<std::pair<std::string, std::string>>& changes) {
  std::string changed;
  for (const auto& [from, to] : changes) {
    REQUIRE_THAT(source, has(from));
    changed += fmt::format("Module Change{0}.\n{1}End Change{0}.\n", changed.size(),
                           replaced(source, from, to));
  }
  require_accepted(expecting_failure(changed) + source);
}

inline Proof with_policy(Proof proof, Policy policy) {
  proof.policy = std::move(policy);
  return proof;
}

}  // namespace headcount::testing

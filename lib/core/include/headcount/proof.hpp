#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/policy.hpp>

namespace headcount {

/// Where Coq's checker should look. It trusts none of this, so a poor hint only makes it fail.
struct ProofHints {
  Level top = 0;                  ///< It computes the levels up to this one.
  bool use_bound_B = false;       ///< In the paper's model, bound A alone does not serve.
  std::size_t exact_periods = 0;  ///< It computes exactly in this many of the last periods,
  Level exact_levels = 0;         ///< on this many of the lowest levels.
};

/// For Coq to check: `policy` is optimal for `instance` in every period and at every level, and the
/// optimal cost is from `low` to `high`.
struct Proof {
  Instance instance;
  Policy policy{};
  Number low{};
  Number high{};
  ProofHints hints{};
};

/// In `period`, with `staff` before hiring, going to `better` staff costs less than to `chosen`.
/// Each is the staff if all offers are accepted, and is below `staff` after dismissals.
struct Mistake {
  std::size_t period = 0;
  Level staff = 0;
  Level chosen = 0;
  Level better = 0;
  std::size_t regime = 0;  ///< Counted from 0.
  bool forbidden = false;  ///< `chosen` breaks the service level, so `better` may cost more.

  friend bool operator==(const Mistake&, const Mistake&) = default;
};

/// A proof of an answer, or why the answer is wrong.
struct ProofAttempt {
  std::optional<Proof> proof{};
  std::string reason{};              ///< Empty when there is a proof.
  std::optional<Mistake> mistake{};  ///< The first, when the policy is not optimal.
  /// Which parts came from the result. The others are those of `solve`.
  bool cost_given = false;
  bool policy_given = false;
  std::vector<std::string> unread_keys{};  ///< Those of the result.
};

}  // namespace headcount

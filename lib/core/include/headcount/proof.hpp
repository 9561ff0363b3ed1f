#pragma once

#include <cstddef>

#include <headcount/instance.hpp>
#include <headcount/policy.hpp>

namespace headcount {

/// Where Coq's checker should look. It trusts none of this, so a poor hint only makes it fail.
struct ProofHints {
  Level top = 0;                  ///< It computes the levels up to this one.
  bool use_bound_B = false;       ///< Bound A alone does not rule out the levels above.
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

}  // namespace headcount

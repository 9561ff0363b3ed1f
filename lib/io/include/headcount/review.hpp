#pragma once

#include <string>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/policy.hpp>

/// \file
/// Signs that a valid plan is not the one that was meant, as when a value is in the wrong unit.

namespace headcount {

/// What a reader learnt that an Instance does not keep.
struct Provenance {
  /// As stated, or as a sheet showed. With 0, the labels are left to tell.
  int periods_per_year = 0;
  /// Nothing stated the initial staff, which is therefore 0.
  bool assumes_initial_staff = false;
  /// About the history that the plan took fields from.
  std::vector<std::string> warnings{};
};

/// What is known of the answer to a plan.
struct Answer {
  const Policy* optimal_policy = nullptr;
  const Policy* given_policy = nullptr;  ///< One that is being priced, in place of the optimal one.
  Control control{};  ///< For the forecast and the solve that some warnings take.
};

/// The warnings about a plan, one line each, with the likely cause and what to type. They are
/// listed in docs/command-line.md. Throws as `validate` does for a policy that does not fit. O(T
/// log T), plus a forecast under a service level or for a cost per cycle, and a solve in double
/// when the optimal policy leaves a peak far short.
std::vector<std::string> review(const Instance& instance, const Provenance& provenance = {},
                                const Answer& answer = {});

}  // namespace headcount

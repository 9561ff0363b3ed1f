#pragma once

#include <functional>
#include <limits>
#include <optional>

#include <headcount/control.hpp>
#include <headcount/refutation.hpp>

/// \file
/// A search for a small instance on which a claim is false. Finding none proves nothing.
///
/// The result depends on the claim and the options alone, and not on `threads`. Each call throws
/// InputError for no cases or for options that <headcount/sample.hpp> refuses, Cancelled when
/// `control` says so, and whatever the claim itself throws.

namespace headcount {

/// The breach of `claim` in the earliest period that has one, found in exact arithmetic. Claims
/// about offers are settled at all levels, and K-convexity on those that `check_claims` covers.
/// Costs and throws as an exact `tabulate_all` does.
std::optional<Breach> find_breach(const Instance& instance, Structure claim,
                                  const Control& control = {});

/// A verdict on one instance, and a hint for the search.
struct Trial {
  bool holds = true;
  /// How far the claim is from failing, in any unit, and at least 0. The search moves towards lower
  /// margins, comparing them by their ratio. Infinity says that there is nothing to go by.
  double margin = std::numeric_limits<double>::infinity();
};

/// Searches with `judge`, steered by its margins.
Refutation refute(const std::function<Trial(const Instance&)>& judge,
                  const RefuteOptions& options = {}, const Control& control = {});

/// Searches with independent draws, for a claim that is only true or false.
Refutation refute(const std::function<bool(const Instance&)>& holds,
                  const RefuteOptions& options = {}, const Control& control = {});

/// Whether `claim` holds, and its margin. The instance is solved in double with error bounds, and
/// exactly where those leave a doubt. A failure is certain. So is the rest, except in a plan that
/// repeats: that is slow to solve, so a breach is pursued only if double sees it, and for
/// K-convexity only up to level 3 W + 4, for a peak need W.
///
/// It is meant for small instances, since the margin takes O(W^2 T) time and O(W^2) memory. Throws
/// as `find_breach` does.
Trial try_claim(const Instance& instance, Structure claim, const Control& control = {});

/// Searches with `try_claim`, and confirms the result with `find_breach`.
Refutation refute(Structure claim, const RefuteOptions& options = {}, const Control& control = {});

}  // namespace headcount

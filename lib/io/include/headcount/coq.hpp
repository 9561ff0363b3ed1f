#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/proof.hpp>

/// \file
/// Coq files for the proofs that <headcount/prove.hpp> prepares.

namespace headcount {

/// A Coq file with the plan, the policy and the theorem of each proof. Several proofs get a module
/// each. Throws InputError for none, for a plan that repeats, and as `validate` does.
/// O(T + rules).
std::string to_coq(const std::vector<Proof>& proofs);

/// What Coq made of a file.
struct CoqVerdict {
  bool accepted = false;
  std::string message{};  ///< What Coq printed, on one line.
  std::string checker{};  ///< The DIR for `coqc -Q DIR Headcount FILE.v`. Empty without a cache.
  std::string command{};  ///< What was run, such as "coqc" or "rocq compile".
};

/// Runs `$COQC`, or else `coqc`, or else `rocq compile`, on the text of a Coq file.
///
/// The library carries the checker's sources. The first call compiles them, in under a minute,
/// into `headcount` under `$XDG_CACHE_HOME` or `~/.cache`. Where that cannot be written, every call
/// does. Throws Error when Coq or Flocq is missing, and Cancelled when `control` says so.
CoqVerdict run_coq(std::string_view source, const Control& control = {});

}  // namespace headcount

#pragma once

#include <cfenv>

namespace headcount::detail {

/// Gives this thread the default floating-point environment for a scope: rounding to nearest, full
/// precision, subnormals and no traps. The caller's comes back afterwards, with its status flags.
///
/// Every error bound assumes the default, and a host may have left it, as by linking with
/// -ffast-math. So one of these opens each public call that touches a double, and each worker
/// thread. Inside another it does nothing, and costs next to nothing.
class DefaultFloatingPoint {
 public:
  /// Throws Error if the platform does not restore the default.
  DefaultFloatingPoint();
  ~DefaultFloatingPoint();
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

 private:
  std::fenv_t callers_{};
};

/// Gives the caller's environment back for a scope, in which to run their callback. What that does
/// to the environment is theirs to keep.
class CallersFloatingPoint {
 public:
  CallersFloatingPoint();
  ~CallersFloatingPoint();
  CallersFloatingPoint(const CallersFloatingPoint&) = delete;
  CallersFloatingPoint& operator=(const CallersFloatingPoint&) = delete;

 private:
  std::fenv_t* callers_;
};

}  // namespace headcount::detail

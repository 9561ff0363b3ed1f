#pragma once

#include <functional>
#include <string_view>

namespace headcount {

/// How far a long call has come.
struct Progress {
  std::string_view stage;  ///< Such as "double", "mpfr" or "exact". Valid during the callback.
  double fraction = 0;     ///< Of this stage, from 0 to 1.
};

/// How a long call runs.
struct Control {
  /// Called now and then on the calling thread. Return false to make the call throw Cancelled.
  std::function<bool(const Progress&)> progress{};

  /// Start exact and MPFR work however long it is estimated to take.
  bool force = false;
};

}  // namespace headcount

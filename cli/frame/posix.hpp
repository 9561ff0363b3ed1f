#pragma once

#include <array>

// All that the command asks of the system beyond the standard library.

namespace headcount::cli {

bool stderr_is_terminal();

/// Sets up what belongs to the whole process, which only the command may touch. Ctrl-C and a lack
/// of memory then end it with one line, and a failed write is an error instead of a signal.
void prepare_process();

/// While it lives, a signal to end the process is only noted, so that the work can stop and clean
/// up. The signal takes its usual effect when this is destroyed.
class DeferredSignals {
 public:
  DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals();

  static bool any_came();

 private:
  std::array<void (*)(int), 3> before_{};
};

}  // namespace headcount::cli

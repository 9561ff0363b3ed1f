#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/control.hpp>

namespace headcount::cli {

/// Standard output and standard error, with a progress line that keeps out of their way. It is safe
/// from several threads.
class Console {
 public:
  Console();
  ~Console();

  /// Writes to stdout. Throws Error when that fails.
  void print(std::string_view text);

  /// Throws Error unless all that was printed has been written.
  void flush();

  /// Writes "headcount: <message>" to stderr, as one line.
  void tell(std::string_view message);
  void tell(const std::vector<std::string>& messages);

  /// Writes "headcount: warning: <place><warning>" for each.
  void warn(const std::vector<std::string>& warnings, const std::string& place);

  /// Whether progress is shown at all.
  bool has_terminal() const { return has_terminal_; }

  /// Shows progress when stderr is a terminal and the run has lasted half a second.
  void progress(std::string_view stage, double fraction);

  /// A Control that shows its progress here.
  Control control(bool force = false);

 private:
  void clear_progress();

  std::mutex mutex_;
  bool has_terminal_;
  bool progress_is_shown_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

}  // namespace headcount::cli

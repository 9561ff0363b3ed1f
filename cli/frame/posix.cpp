#include "frame/posix.hpp"

#include <unistd.h>

#include <csignal>

namespace headcount::cli {

bool stderr_is_terminal() { return isatty(STDERR_FILENO) == 1; }

void survive_failed_writes() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

}  // namespace headcount::cli

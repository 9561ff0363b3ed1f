#include "frame/posix.hpp"

#include <gmp.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "frame/command.hpp"

namespace headcount::cli {
namespace {

// It is safe in a signal handler, and needs no memory.
void say_last(std::string_view line) {
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, line.data(), line.size());
}

// A shell stops its script only when the command dies of the signal.
extern "C" void on_interrupt(int number) {
  say_last("headcount: interrupted\n");
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

// GMP can neither be told of a failure nor be unwound.
void* or_exit(void* memory) {
  if (memory == nullptr) {
    static_cast<void>(std::fflush(stdout));
    flockfile(stderr);  // So that only one thread says it.
    say_last("headcount: out of memory\n");
    std::_Exit(status_bad_input);
  }
  return memory;
}

}  // namespace

bool stderr_is_terminal() { return isatty(STDERR_FILENO) == 1; }

void prepare_process() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // A job in the background is meant to go on.
  if (std::signal(SIGINT, SIG_IGN) != SIG_IGN) {
    static_cast<void>(std::signal(SIGINT, on_interrupt));
  }
  mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                          [](void* memory, std::size_t, std::size_t size) {
                            return or_exit(std::realloc(memory, size));
                          },
                          nullptr);
}

}  // namespace headcount::cli

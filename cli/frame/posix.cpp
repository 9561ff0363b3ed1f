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

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};
volatile std::sig_atomic_t deferred_signal = 0;

extern "C" void defer_signal(int number) { deferred_signal = number; }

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

DeferredSignals::DeferredSignals() {
  for (std::size_t i = 0; i < ending_signals.size(); ++i) {
    before_.at(i) = std::signal(ending_signals[i], defer_signal);
    if (before_[i] == SIG_IGN) {
      static_cast<void>(std::signal(ending_signals[i], SIG_IGN));
    }
  }
}

DeferredSignals::~DeferredSignals() {
  for (std::size_t i = 0; i < ending_signals.size(); ++i) {
    static_cast<void>(std::signal(ending_signals[i], before_[i]));
  }
  if (any_came()) {
    static_cast<void>(std::raise(deferred_signal));
  }
}

bool DeferredSignals::any_came() { return deferred_signal != 0; }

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

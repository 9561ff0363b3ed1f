#include "frame/console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

#include <headcount/error.hpp>
#include <headcount/words.hpp>

#include "frame/posix.hpp"

namespace headcount::cli {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds first_progress{500};
constexpr std::chrono::milliseconds between_progress{100};
constexpr std::size_t progress_width = 60;

// A failure here has nowhere to be reported.
void to_stderr(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

[[noreturn]] void fail_to_print() {
  throw Error("cannot write to standard output: " + std::generic_category().message(errno));
}

}  // namespace

Console::Console()
    : has_terminal_(stderr_is_terminal()), next_progress_(Clock::now() + first_progress) {}

Console::~Console() { clear_progress(); }

void Console::print(std::string_view text) {
  const std::lock_guard lock(mutex_);
  clear_progress();
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
    fail_to_print();
  }
}

void Console::flush() {
  const std::lock_guard lock(mutex_);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    fail_to_print();
  }
}

void Console::tell(std::string_view message) {
  const std::lock_guard lock(mutex_);
  clear_progress();
  to_stderr("headcount: " + printable(message) + "\n");
}

void Console::tell(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) {
    tell(message);
  }
}

void Console::warn(const std::vector<std::string>& warnings, const std::string& place) {
  for (const std::string& warning : warnings) {
    tell(fmt::format("warning: {}{}", place, warning));
  }
}

void Console::progress(std::string_view stage, double fraction) {
  if (!has_terminal_) {
    return;
  }
  const std::lock_guard lock(mutex_);
  if (Clock::now() < next_progress_) {
    return;
  }
  next_progress_ = Clock::now() + between_progress;
  const double done = std::clamp(fraction, 0.0, 1.0);
  const std::string bar(static_cast<std::size_t>(done * 20), '#');
  const std::string line = fmt::format("[{:<20}] {:3.0f}% {}", bar, done * 100, stage);
  to_stderr(fmt::format("\r{0:<{1}.{1}}", line, progress_width));
  progress_is_shown_ = true;
}

Control Console::control(bool force) {
  const auto show = [this](const Progress& now) {
    progress(now.stage, now.fraction);
    return true;
  };
  return {.progress = show, .force = force};
}

void Console::clear_progress() {
  if (progress_is_shown_) {
    to_stderr("\r" + std::string(progress_width, ' ') + "\r");
    progress_is_shown_ = false;
  }
}

}  // namespace headcount::cli

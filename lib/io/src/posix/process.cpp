#include "posix/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <thread>

#include <headcount/file.hpp>

extern "C" char** environ;  // NOLINT: POSIX leaves its declaration to the program.

namespace headcount::detail {
namespace {

pid_t spawn(std::vector<std::string>& arguments, const std::filesystem::path& folder,
            const std::filesystem::path& log) {
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) {
    words.push_back(argument.data());
  }
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category());
  }
  return child;
}

int wait_for(pid_t child, const Reporter& report) {
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(child, &status, WNOHANG)) != child;) {
    if (ended < 0 && errno != EINTR) {
      throw std::system_error(errno, std::generic_category());
    }
    try {
      report(0);
    } catch (...) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      throw;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return status;
}

std::string joined_words(const std::string& text) {
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) {
    line += (line.empty() ? "" : " ") + word;
  }
  return line;
}

}  // namespace

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::string name = parent / "headcount-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw Error(fmt::format("cannot make a folder in {}: {}", parent.string(),
                            std::generic_category().message(errno)));
  }
  path_ = std::filesystem::absolute(name);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

bool can_write(const std::filesystem::path& folder) { return access(folder.c_str(), W_OK) == 0; }

Finished run_program(std::vector<std::string> arguments, const std::filesystem::path& folder,
                     const Reporter& report) {
  const std::filesystem::path log = folder / "output.log";
  write_file(log, "");
  const int status = wait_for(spawn(arguments, folder, log), report);
  report(0);  // Ctrl-C ends the program too, which must not pass for its verdict.
  std::string output = read_file(log);
  if (WIFSIGNALED(status)) {
    output += fmt::format(" ended by signal {}", WTERMSIG(status));
  }
  return {WIFEXITED(status) && WEXITSTATUS(status) == 0, joined_words(output)};
}

}  // namespace headcount::detail

#include "frame/files.hpp"

#include <filesystem>
#include <mutex>
#include <system_error>
#include <vector>

#include <headcount/file.hpp>

namespace headcount::cli {
namespace {

// A process runs one command, and these are the files that it has read.
std::mutex inputs_mutex;
std::vector<std::string> input_paths;

}  // namespace

std::string read_input(const std::string& path) {
  std::string bytes = read_file(path);
  const std::lock_guard lock(inputs_mutex);
  input_paths.push_back(path == "-" ? "/dev/stdin" : path);
  return bytes;
}

void check_output(const std::string& option, const std::string& path) {
  const std::lock_guard lock(inputs_mutex);
  for (const std::string& input : input_paths) {
    std::error_code missing;
    if (std::filesystem::is_regular_file(path, missing) &&
        std::filesystem::equivalent(path, input, missing)) {
      throw InputError(option, path, "another file than the input, which it would replace");
    }
  }
}

void write_output(const std::string& option, const std::string& path, std::string_view content) {
  check_output(option, path);
  write_file(path, content);
}

}  // namespace headcount::cli

#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <headcount/detail/progress.hpp>

namespace headcount::detail {

/// A new folder, which is removed with all that it holds.
class ScratchFolder {
 public:
  /// Throws Error when `parent` cannot be written.
  explicit ScratchFolder(const std::filesystem::path& parent);
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

bool can_write(const std::filesystem::path& folder);

/// How a program ended.
struct Finished {
  bool succeeded = false;
  std::string output{};  ///< Both streams, on one line.
};

/// Runs a program in `folder`, with no shell, and ends it if `report` throws. Throws
/// std::system_error when it cannot be started.
Finished run_program(std::vector<std::string> arguments, const std::filesystem::path& folder,
                     const Reporter& report);

}  // namespace headcount::detail

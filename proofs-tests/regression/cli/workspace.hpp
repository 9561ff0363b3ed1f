#pragma once

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

#include <headcount/file.hpp>

#include "../io/expect.hpp"

namespace headcount::testing {

/// What a command did.
struct Ran {
  int status = -1;
  std::string out{};
  std::string err{};
};

inline std::size_t count_lines(const std::string& text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

/// A new folder in which to run the real command. It holds links to `examples` and to the reference
/// `data`, and a small `plan.json`.
class Workspace {
 public:
  static constexpr const char* plan =
      R"({"required_staff": [4, 7, 3], "turnover": "1/5", "fixed_cost": 25, "hire_cost": 2, "salary": 3, "penalty": 20})";

  Workspace() {
    std::string name = std::filesystem::temp_directory_path() / "headcount-XXXXXX";
    REQUIRE(mkdtemp(name.data()) != nullptr);
    folder_ = name;
    std::filesystem::create_symlink(HEADCOUNT_SOURCE_DIR "/examples", folder_ / "examples");
    std::filesystem::create_symlink(HEADCOUNT_SOURCE_DIR "/proofs-tests/data", folder_ / "data");
    write("plan.json", plan);
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  void write(const std::string& name, const std::string& text) const {
    write_file(folder_ / name, text);
  }
  std::string read(const std::string& name) const { return read_file(folder_ / name); }

  /// Runs a shell line, with `headcount` on its path.
  Ran run(const std::string& line) const {
    const std::string script = fmt::format("cd '{}' && PATH='{}':$PATH && ({}) </dev/null 2>stderr",
                                           folder_.string(), HEADCOUNT_BINARY_DIR, line);
    FILE* const pipe = popen(script.c_str(), "r");
    REQUIRE(pipe != nullptr);
    Ran ran;
    std::array<char, 4096> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), pipe)) {
      ran.out.append(block.data(), size);
    }
    const int status = pclose(pipe);
    ran.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    ran.err = read("stderr");
    return ran;
  }

  /// The stdout of a line that must succeed with nothing on stderr.
  std::string output(const std::string& line) const {
    const Ran ran = run(line);
    INFO(line << '\n' << ran.err);
    CHECK(ran.err.empty());
    REQUIRE(ran.status == 0);
    return ran.out;
  }

  /// The message of a line that must end with status 2, one line on stderr and nothing on stdout.
  std::string refusal(const std::string& line) const {
    const Ran ran = run(line);
    INFO(line << '\n' << ran.err);
    CHECK(ran.status == 2);
    CHECK(ran.out.empty());
    CHECK(count_lines(ran.err) == 1);
    return ran.err;
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace headcount::testing

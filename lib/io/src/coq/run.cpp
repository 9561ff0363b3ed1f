#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <headcount/coq.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/file.hpp>

#include "coq/sources.hpp"
#include "posix/process.hpp"
#include "text.hpp"

namespace headcount {
namespace {

using detail::Finished;
using detail::Reporter;
using detail::ScratchFolder;
using std::filesystem::path;

constexpr std::string_view coq_advice =
    "checking needs Coq 8.16 or later, or Rocq, with Flocq, which Debian has as coq and "
    "libcoq-flocq";

std::string environment(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  return value == nullptr ? "" : value;
}

path temporary_folder() {
  const std::string folder = environment("TMPDIR");
  return folder.empty() ? "/tmp" : folder;
}

/// Nothing when there is no cache, or it cannot be made.
std::optional<path> cache_folder() {
  path cache = environment("XDG_CACHE_HOME");
  if (!cache.is_absolute()) {
    cache = path(environment("HOME")) / ".cache";
  }
  cache /= "headcount";
  std::error_code error;
  if (cache.is_absolute()) {
    std::filesystem::create_directories(cache, error);
  }
  return cache.is_absolute() && !error ? std::optional(cache) : std::nullopt;
}

bool is_on_path(std::string_view program) {
  const std::string folders = environment("PATH");
  return std::ranges::any_of(detail::split(folders, ':'), [program](std::string_view folder) {
    std::error_code unknown;
    return std::filesystem::is_regular_file(path(folder) / program, unknown);
  });
}

/// The words that start Coq's compiler. From version 9 it may exist only as `rocq compile`.
std::vector<std::string> compiler_words() {
  std::string program = environment("COQC");
  if (program.empty()) {
    program = !is_on_path("coqc") && is_on_path("rocq") ? "rocq" : "coqc";
  } else if (program.ends_with("rocq compile")) {
    program.erase(program.rfind(' '));
  }
  if (program.find('/') != std::string::npos) {
    program = std::filesystem::absolute(program);
  }
  if (path(program).filename() == "rocq") {
    return {program, "compile"};
  }
  return {program};
}

/// The user's Coq, with a folder to work in.
class Coq {
 public:
  explicit Coq(const Control& control) : report_(control, "coq") {}

  const std::string& command() const { return program_; }

  Finished check(std::string_view source, const path& checker) const {
    return compile({"Claim.v", source}, scratch_.path(), checker, report_);
  }

  /// It fails when the checker is damaged, or Coq or Flocq has changed since it was compiled.
  bool loads(const path& checker) const {
    return check("From Headcount Require CheckerCorrect.", checker).succeeded;
  }

  /// Names this version of the checker under this version of Coq.
  std::string checker_name() const {
    std::string identity = run({"--version"}, scratch_.path(), report_).output;
    for (const detail::CoqSource& source : detail::checker_sources()) {
      identity += source.text;
    }
    return fmt::format("coq-{:x}", std::hash<std::string>()(identity));
  }

  void build_checker(const path& folder) const {
    if (const Finished flocq = check("From Flocq Require IEEE754.PrimFloat.", folder);
        !flocq.succeeded) {
      throw Error(fmt::format("{} cannot load Flocq; {} ({})", program_, coq_advice, flocq.output));
    }
    const auto sources = detail::checker_sources();
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const Finished step = compile(sources[i], folder, folder, report_.part(i, sources.size()));
      if (!step.succeeded) {
        throw Error(fmt::format("{} cannot compile the checker; {} ({})", program_, coq_advice,
                                step.output));
      }
    }
  }

 private:
  Finished run(std::vector<std::string> arguments, const path& folder,
               const Reporter& report) const {
    arguments.insert(arguments.begin(), words_.begin(), words_.end());
    try {
      return detail::run_program(std::move(arguments), folder, report);
    } catch (const std::system_error& error) {
      throw Error(fmt::format("cannot run {}: {}; {}, and COQC may name the program", program_,
                              error.code().message(), coq_advice));
    }
  }

  Finished compile(const detail::CoqSource& source, const path& folder, const path& checker,
                   const Reporter& report) const {
    write_file(folder / source.name, source.text);
    return run(
        {"-q", "-noglob", "-w", "-all", "-Q", checker, "Headcount", std::string(source.name)},
        folder, report);
  }

  Reporter report_;
  std::vector<std::string> words_ = compiler_words();
  std::string program_ = fmt::to_string(fmt::join(words_, " "));
  ScratchFolder scratch_{temporary_folder()};
};

}  // namespace

CoqVerdict run_coq(std::string_view source, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  const Coq coq(control);
  const std::string name = coq.checker_name();
  const std::optional<path> cache = cache_folder();
  const path kept = cache ? *cache / name : path();
  std::error_code error;
  if (std::filesystem::exists(kept, error)) {
    if (Finished result = coq.check(source, kept); result.succeeded || coq.loads(kept)) {
      return {result.succeeded, std::move(result.output), kept, coq.command()};
    }
    std::filesystem::remove_all(kept, error);
  }

  // The checker is built aside and then renamed, so other processes see all of it or nothing.
  const bool keeps = cache && detail::can_write(*cache);
  const ScratchFolder fresh(keeps ? *cache : temporary_folder());
  coq.build_checker(fresh.path());
  if (keeps) {
    std::filesystem::rename(fresh.path(), kept, error);
  }
  Finished result = coq.check(source, keeps && !error ? kept : fresh.path());
  return {result.succeeded, std::move(result.output), keeps ? kept : path(), coq.command()};
}

}  // namespace headcount

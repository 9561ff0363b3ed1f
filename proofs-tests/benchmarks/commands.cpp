#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <numbers>
#include <stdexcept>
#include <string>
#include <vector>

#include "ratios.hpp"

// Whole runs of the command. HEADCOUNT_BASELINE may name another build to compare with.

using namespace headcount::benchmarks;
namespace fs = std::filesystem;

namespace {

using Words = std::vector<std::string>;

/// Runs a command that must succeed, and gives its peak memory in the system's unit.
long peak_memory_of(Words words) {
  std::vector<char*> arguments;
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    execv(arguments.front(), arguments.data());
    _exit(127);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error(fmt::format("this failed: {}\n", fmt::join(words, " ")));
  }
  return usage.ru_maxrss;
}

/// The runs, and a folder for their inputs.
class Runs {
 public:
  Runs() { fs::create_directory(folder_); }
  Runs(const Runs&) = delete;
  Runs& operator=(const Runs&) = delete;
  ~Runs() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  void add(const std::string& name, const Words& words) {
    const auto loop = [this, name, words](benchmark::State& state) {
      while (state.KeepRunning()) {
        memory_[name] = peak_memory_of(words);
      }
    };
    benchmark::RegisterBenchmark(name.c_str(), loop)->Unit(benchmark::kMillisecond)->UseRealTime();
  }

  /// A year whose need swings by a tenth about `staff`.
  std::string seasonal_plan(long staff) const {
    std::vector<long> needs(12);
    for (std::size_t month = 0; month < needs.size(); ++month) {
      const double season = 1 + 0.1 * std::sin(static_cast<double>(month) * std::numbers::pi / 6);
      needs[month] = std::lround(static_cast<double>(staff) * season);
    }
    const fs::path path = folder_ / fmt::format("{}.json", staff);
    std::ofstream(path) << fmt::format(
        R"({{"required_staff": [{}], "turnover": 0.05, "fixed_cost": {}, "hire_cost": 20, )"
        R"("salary": 30, "penalty": 250}})",
        fmt::join(needs, ", "), 20 * staff);
    return path.string();
  }

  std::string test_bed(int copies) const {
    const fs::path path = folder_ / "testbed.jsonl";
    std::ofstream file(path);
    for (int copy = 0; copy < copies; ++copy) {
      file << std::ifstream(HEADCOUNT_TEST_BED).rdbuf();
    }
    return path.string();
  }

  void compare_memory(const Ratio& ratio) const {
    if (memory_.contains(ratio.numerator) && memory_.contains(ratio.denominator)) {
      fmt::print("{} in peak memory = {:.2f}\n", ratio.label,
                 static_cast<double>(memory_.at(ratio.numerator)) /
                     static_cast<double>(memory_.at(ratio.denominator)));
    }
  }

 private:
  fs::path folder_ = fs::temp_directory_path() / fmt::format("headcount-benchmarks-{}", getpid());
  std::map<std::string, long> memory_;
};

}  // namespace

int main(int argc, char** argv) try {
  const char* const baseline = std::getenv("HEADCOUNT_BASELINE");  // NOLINT(concurrency-mt-unsafe)
  Runs runs;
  std::vector<Ratio> ratios;
  const auto against_baseline = [&](const std::string& name, Words words) {
    words.insert(words.begin(), HEADCOUNT_COMMAND);
    words.insert(words.end(), {"--format", "json", "--threads", "1"});
    runs.add(name, words);
    if (baseline != nullptr) {
      words.front() = baseline;
      runs.add(name + "/baseline", words);
      ratios.push_back({name + ": baseline / this build", name + "/baseline", name});
    }
  };
  const std::string small = runs.seasonal_plan(300);
  const std::string large = runs.seasonal_plan(10'000'000);
  against_baseline("check/300", {"check", small});
  against_baseline("solve/testbed-50-times", {"solve", runs.test_bed(50)});
  against_baseline("solve/exact-300", {"solve", small, "--arithmetic", "exact"});
  against_baseline("solve/10m", {"solve", large});
  against_baseline("solve/double-10m", {"solve", large, "--arithmetic", "double"});
  against_baseline("solve/mpfr-30k", {"solve", runs.seasonal_plan(30'000), "--arithmetic", "mpfr"});
  for (const long staff : {30'000, 100'000}) {
    against_baseline(fmt::format("long/acceptance-{}", staff),
                     {"solve", runs.seasonal_plan(staff), "--acceptance", "0.8"});
  }
  against_baseline("long/exact-repeating-100", {"solve", runs.seasonal_plan(100), "--repeat-from",
                                                "1", "--arithmetic", "exact"});

  runs.add("check/300/all-cores", {HEADCOUNT_COMMAND, "check", small});
  ratios.push_back({"check/300: one thread / all cores", "check/300", "check/300/all-cores"});
  runs.add("report/10m", {HEADCOUNT_COMMAND, "report", large, "--output", "-"});
  ratios.push_back({"ten million staff: report / solve", "report/10m", "solve/10m"});

  run_and_compare(argc, argv, ratios);
  runs.compare_memory(ratios.back());
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}

#include "ratios.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace headcount::benchmarks {
namespace {

struct Recorder : benchmark::ConsoleReporter {
  Recorder() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration && run.real_accumulated_time > 0) {
        seconds[run.run_name.function_name].push_back(run.real_accumulated_time /
                                                      static_cast<double>(run.iterations));
      }
    }
  }

  double median(const std::string& name) {
    std::vector<double>& times = seconds.at(name);
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
  }

  std::map<std::string, std::vector<double>> seconds;
};

}  // namespace

Benchmark* add(const std::string& name, const std::function<void()>& work) {
  const auto loop = [work](benchmark::State& state) {
    while (state.KeepRunning()) {
      work();
    }
  };
  return benchmark::RegisterBenchmark(name.c_str(), loop)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

void run_and_compare(int argc, char** argv, const std::vector<Ratio>& ratios) {
  benchmark::Initialize(&argc, argv);
  Recorder recorder;
  benchmark::RunSpecifiedBenchmarks(&recorder);
  fmt::print("\n");
  for (const auto& [label, numerator, denominator] : ratios) {
    if (recorder.seconds.contains(numerator) && recorder.seconds.contains(denominator)) {
      const double above = recorder.median(numerator);
      const double below = recorder.median(denominator);
      fmt::print("{:<56} {:>10.4g} ms / {:>10.4g} ms = {:.2f}\n", label, 1e3 * above, 1e3 * below,
                 above / below);
    }
  }
}

}  // namespace headcount::benchmarks

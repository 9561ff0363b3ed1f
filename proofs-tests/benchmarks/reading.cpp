#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <map>
#include <new>
#include <random>
#include <string>
#include <vector>

#include <headcount/history.hpp>
#include <headcount/read.hpp>

#include "ratios.hpp"

namespace {

// The bytes held through operator new, which is all but the digits of big numbers. One thread runs.
std::size_t held = 0;
std::size_t peak = 0;
std::map<std::string, std::size_t> peaks;

constexpr std::size_t prefix = alignof(std::max_align_t);

enum class Shape { one_plan, many_teams, across, records };

// Dated rows, newest first, so that they have to be sorted.
std::string sheet_of(Shape shape, std::size_t rows) {
  std::string text = shape == Shape::records ? "" : "Team,Month,Demand,Annual turnover\n";
  std::vector<std::string> lines{"Month", "Demand", "Annual turnover"};
  for (std::size_t i = rows; i-- > 0;) {
    const std::size_t t = shape == Shape::many_teams ? i % 20 : i;
    const std::string team = fmt::format("Team {}", (i - t) / 20);
    const std::string date =
        fmt::format("{}-{:02}-{:02}", 2027 + t / 336, t / 28 % 12 + 1, t % 28 + 1);
    text += shape == Shape::records
                ? fmt::format(R"({}{{"date": "{}", "demand": {}, "turnover": 0.01}})",
                              i + 1 == rows ? '[' : ',', date, 40 + i % 50)
                : fmt::format("{},{},{},36%\n", team, date, 40 + i % 50);
    lines[0] += "," + date;
    lines[1] += fmt::format(",{}", 40 + i % 50);
    lines[2] += ",36%";
  }
  return shape == Shape::across ? lines[0] + "\n" + lines[1] + "\n" + lines[2]
                                : text + (shape == Shape::records ? "]" : "");
}

void read_sheet(benchmark::State& state, const std::string& name, Shape shape, std::size_t rows) {
  const std::string text = sheet_of(shape, rows);
  const headcount::ReadOptions options{
      .overrides = {.fixed_cost = 500, .hire_cost = 20, .salary = 30, .penalty = 250},
      .periods_per_year = 365};
  const std::size_t before = peak = held;
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(headcount::read_instances(text, options));
  }
  peaks[name] = peak - before;
}

// Twenty years of hires in no order, who stay for up to ten.
std::string roster_of(std::size_t rows) {
  const auto date = [](std::size_t day) {
    return fmt::format("{}-{:02}-{:02}", 2005 + day / 336, day / 28 % 12 + 1, day % 28 + 1);
  };
  constexpr std::size_t days = 20 * 336;
  std::mt19937 dice;
  std::string text = "id,name,hired,left\n";
  for (std::size_t i = 0; i < rows; ++i) {
    const std::size_t hired = dice() % days;
    const std::size_t left = hired + dice() % (days / 2);
    text += fmt::format("{0},Person {0},{1},{2}\n", i, date(hired), left < days ? date(left) : "");
  }
  return text;
}

void estimate_roster(benchmark::State& state, const std::string& name, std::size_t rows) {
  const std::string text = roster_of(rows);
  const std::size_t before = peak = held;
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(headcount::estimate(headcount::read_histories(text).front()));
  }
  peaks[name] = peak - before;
}

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size + prefix);
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  *static_cast<std::size_t*>(block) = size;
  peak = std::max(peak, held += size);
  return static_cast<char*>(block) + prefix;
}

void operator delete(void* memory) noexcept {
  if (memory != nullptr) {
    void* const block = static_cast<char*>(memory) - prefix;
    held -= *static_cast<std::size_t*>(block);
    std::free(block);
  }
}

void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }

int main(int argc, char** argv) {
  std::vector<headcount::benchmarks::Ratio> ratios;
  const auto add = [&ratios](const std::string& title, Shape shape, std::size_t rows) {
    const auto name = [&](std::size_t count) { return fmt::format("reading/{}/{}", title, count); };
    for (const std::size_t count : {rows, 10 * rows}) {
      benchmark::RegisterBenchmark(name(count).c_str(), read_sheet, name(count), shape, count)
          ->Unit(benchmark::kMillisecond);
    }
    ratios.push_back({title + ", ten times as long", name(10 * rows), name(rows)});
  };
  add("one_plan", Shape::one_plan, 1000);
  add("many_teams", Shape::many_teams, 10'000);
  add("across", Shape::across, 1000);
  add("records", Shape::records, 1000);
  for (const std::size_t rows : {100'000UL, 1'000'000UL}) {
    const std::string name = fmt::format("reading/roster/{}", rows);
    benchmark::RegisterBenchmark(name.c_str(), estimate_roster, name, rows)
        ->Unit(benchmark::kMillisecond);
  }
  ratios.push_back(
      {"roster, ten times as long", "reading/roster/1000000", "reading/roster/100000"});
  headcount::benchmarks::run_and_compare(argc, argv, ratios);
  for (const auto& [label, longer, shorter] : ratios) {
    if (peaks.contains(longer) && peaks.contains(shorter)) {
      fmt::print("{}: {:.1f} times the peak memory\n", label,
                 static_cast<double>(peaks[longer]) / static_cast<double>(peaks[shorter]));
    }
  }
}

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <stdexcept>

#include <headcount/detail/parallel.hpp>
#include <headcount/exact.hpp>
#include <headcount/headcount.hpp>

#include "baselines.hpp"
#include "ratios.hpp"
#include "reference.hpp"
#include "simd_baselines.hpp"
#include "thinning/triangle.hpp"

using namespace headcount;
using namespace headcount::benchmarks;

namespace {

using Instances = std::vector<Instance>;

/// A time counts only if the answer is right.
void require(bool condition, const Instance& instance) {
  if (!condition) {
    throw std::logic_error("wrong or uncertified answer for " + instance.name());
  }
}

void add_certified(const std::string& name, const Instances& instances) {
  add(name, [instances] {
    for (const Instance& instance : instances) {
      require(solve(instance).certified, instance);
    }
  });
}

Benchmark* add_baseline(const std::string& name, const Instances& instances,
                        double (*baseline)(const Instance&, const detail::Steps&)) {
  std::vector<std::pair<detail::Steps, double>> known;
  for (const Instance& instance : instances) {
    known.emplace_back(
        detail::optimal_steps(detail::translate(instance), 1, instance.initial_staff()),
        solve(instance).expected_cost);
  }
  return add(name, [=] {
    for (std::size_t i = 0; i < instances.size(); ++i) {
      const auto& [steps, cost] = known[i];
      require(std::abs(baseline(instances[i], steps) - cost) <= 1e-9 * cost, instances[i]);
    }
  });
}

void add_triangle(std::vector<Ratio>& ratios) {
  constexpr std::size_t size = 1001;
  std::vector<double> f(size);
  for (std::size_t x = 0; x < size; ++x) {
    f[x] = 2 + std::sin(static_cast<double>(x));
  }
  add("triangle/plain", [f, work = f, out = f]() mutable {
    work = f;
    plain_triangle(work, 0.9, out);
  });
  f.resize(size + detail::kernels::padding);
  add("triangle/kernel", [f, work = f, out = f,
                          triangle = detail::Triangle(detail::Chance::of_survival(0.9))]() mutable {
    work = f;
    triangle.thin(work.data(), size, out.data());
  });
  add("triangle/peak", [] { benchmark::DoNotOptimize(multiply_add_peak(size * (size - 1) / 2)); });
  ratios.push_back(
      {"triangle, N = 1,000: plain loop / kernel", "triangle/plain", "triangle/kernel"});
  ratios.push_back(
      {"triangle, N = 1,000: share of the multiply-add peak", "triangle/peak", "triangle/kernel"});
}

void add_test_bed(std::vector<Ratio>& ratios) {
  Instances all;
  for (const auto& known : testing::references("testbed")) {
    all.push_back(known.instance);
  }
  add_certified("testbed/certified", all);
  add_baseline("testbed/textbook", all, textbook_cost);
  ratios.push_back({"test bed: textbook / certified", "testbed/textbook", "testbed/certified"});

  for (const unsigned threads : {1U, 2U}) {
    add(fmt::format("batch/{}", threads), [all, threads] {
      detail::parallel_for(10 * all.size(), threads,
                           [&](std::size_t i) { solve(all[i % all.size()]); });
    });
  }
  ratios.push_back({"batch: one thread / two", "batch/1", "batch/2"});

  std::erase_if(all, [](const Instance& instance) { return instance.period(1).turnover != 0.5; });
  std::vector<std::pair<Instance, Rational>> sample;
  sample.reserve(all.size());
  for (const Instance& instance : all) {
    sample.emplace_back(instance, solve(instance, Exact{}).expected_cost);
  }
  add("exact/integers", [sample] {
    for (const auto& [instance, cost] : sample) {
      require(solve(instance, Exact{}).expected_cost == cost, instance);
    }
  });
  add("exact/rationals", [sample] {
    for (const auto& [instance, cost] : sample) {
      require(textbook_exact_cost(instance,
                                  detail::optimal_steps(detail::translate(instance), 1, 0)) == cost,
              instance);
    }
  });
  ratios.push_back({"exact, p = 0.5: rationals / integers", "exact/rationals", "exact/integers"});
}

/// The instance at another turnover. Needs follow the survival, so that the staff hired stay about
/// the same. The penalty follows the cost of a survivor, so that hiring still pays.
Instance at_turnover(InstanceData data, double turnover) {
  const double factor = (1 - turnover) / 0.95;
  data.turnover = turnover;
  data.penalty = std::round(6100 / std::min(factor, 1.0));
  for (Level& need : data.required_staff) {
    need = std::llround(static_cast<double>(need) * factor);
  }
  data.initial_staff = std::llround(static_cast<double>(data.initial_staff) * factor);
  return Instance(data);
}

/// The needs grow a little each year. Were years alike, swapping two would be a tie to settle.
Instance over_years(InstanceData data, std::size_t years) {
  for (std::size_t t = 12; t < 12 * years; ++t) {
    data.required_staff.push_back(data.required_staff[t - 12] * 1001 / 1000);
  }
  return Instance(data);
}

Instance ten_times_the_staff(InstanceData data) {
  for (Level& need : data.required_staff) {
    need *= 10;
  }
  data.initial_staff *= 10;
  data.fixed_cost = 10 * data.fixed_cost.values[0].to_double();
  return Instance(data);
}

void add_large(std::vector<Ratio>& ratios, double turnover) {
  const auto name = [turnover](const std::string& what) {
    return fmt::format("large/p{}/{}", turnover, what);
  };
  const auto compare = [&](const std::string& above, const std::string& below) {
    ratios.push_back(
        {fmt::format("p = {}: {} / {}", turnover, above, below), name(above), name(below)});
  };
  for (const std::string size : {"100k", "1m"}) {
    const Instance instance =
        at_turnover(testing::reference("large", "monthly-" + size).instance.data(), turnover);
    add_baseline(name(size + "-banded"), {instance}, banded_cost)
        ->Repetitions(1);  // It takes minutes.
    add_certified(name(size), {instance});
    compare(size + "-banded", size);
    if (size == "1m") {
      add(name("1m-double"), [instance] { solve(instance, Double{}); });
      add_certified(name("10m"), {ten_times_the_staff(instance.data())});
      add_certified(name("1m-120-periods"), {over_years(instance.data(), 10)});
    }
  }
  compare("1m", "100k");
  compare("10m", "1m");
  compare("1m-120-periods", "1m");
  compare("1m", "1m-double");
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<Ratio> ratios;
  add_triangle(ratios);
  add_test_bed(ratios);
  for (const double turnover : {0.001, 0.05, 0.5, 0.9}) {
    add_large(ratios, turnover);
  }
  run_and_compare(argc, argv, ratios);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}

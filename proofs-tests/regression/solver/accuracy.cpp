#include <fmt/format.h>

#include <array>
#include <cfenv>
#include <fstream>
#include <sstream>

#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// Peak and mean relative error in units of 2^-53, for each of g, L, G and C.
using Errors = std::array<double, 8>;

/// Values below the floor are compared with the floor, since double flushes what is far below it.
double relative_error(double value, const Rational& truth) {
  return to_double(abs(exactly(value) - truth) / std::max(truth, exactly(1e-100))) * 0x1p53;
}

class Grid {
 public:
  explicit Grid(const std::string& turnover) {
    for (const int penalty : {50, 2200}) {
      instances_.emplace_back(InstanceData{.required_staff = {12, 30, 20},
                                           .turnover = Number::parse(turnover),
                                           .fixed_cost = 300,
                                           .hire_cost = 20,
                                           .salary = 30,
                                           .penalty = penalty});
      truths_.push_back(tabulate_all(instances_.back(), levels, Exact{}));
    }
  }

  Errors measure() const {
    Errors errors{};
    double count = 0;
    for (std::size_t i = 0; i < instances_.size(); ++i) {
      for (const auto& table : tabulate_all(instances_[i], levels, Double{})) {
        for (const auto& row : table.rows) {
          const auto& truth = truths_[i][table.period - 1].rows[row.y];
          const std::array each = {relative_error(row.g, truth.g), relative_error(row.L, truth.L),
                                   relative_error(row.G, truth.G), relative_error(row.C, truth.C)};
          for (std::size_t column = 0; column < each.size(); ++column) {
            errors[2 * column] = std::max(errors[2 * column], each[column]);
            errors[2 * column + 1] += each[column];
          }
          ++count;
        }
      }
    }
    for (std::size_t mean = 1; mean < errors.size(); mean += 2) {
      errors[mean] /= count;
    }
    return errors;
  }

 private:
  static constexpr LevelRange levels{0, 120};
  std::vector<Instance> instances_;
  std::vector<std::vector<Table<Rational>>> truths_;
};

/// The figures in the row of docs/accuracy.md that starts with `turnover`, so that they stand once.
Errors published(const std::string& turnover) {
  std::ifstream page(HEADCOUNT_SOURCE_DIR "/docs/accuracy.md");
  const std::string start = "| " + turnover + " |";
  const std::string own_start = HWY_ARCH_ARM_A64 != 0 ? "| " + turnover + " on NEON |" : start;
  Errors errors{};
  for (std::string line; getline(page, line);) {
    if (line.starts_with(start) || line.starts_with(own_start)) {
      std::istringstream cells(line.substr(line.find('|', 1) + 1));
      char separator = 0;
      for (double& error : errors) {
        cells >> error >> separator;
      }
    }
  }
  return errors;
}

}  // namespace

TEST_CASE("the errors of double are no worse than the published table") {
  for (const std::string turnover :
       {"0", "1e-18", "0.001", "0.1", "1/3", "0.5", "0.9", "0.999", "0.999999999999999999", "1"}) {
    const Grid grid(turnover);
    Errors worst{};
    on_every_simd_target([&] {
      const Errors errors = grid.measure();
      std::transform(errors.begin(), errors.end(), worst.begin(), worst.begin(),
                     [](double a, double b) { return std::max(a, b); });
    });
    std::string row = "| " + turnover + " |";
    for (std::size_t i = 0; i < worst.size(); ++i) {
      row += fmt::format(" {:.1f} {}", std::ceil(10 * worst[i]) / 10, i % 2 == 0 ? '/' : '|');
    }
    INFO(row);
    const Errors limits = published(turnover);
    CHECK(std::equal(worst.begin(), worst.end(), limits.begin(), std::less_equal()));
  }
}

TEST_CASE("a decaying tail never reaches the subnormals, which are slow") {
  std::vector<double> spike(1500);
  spike[0] = 1;
  on_every_simd_target([&] {
    for (const char* survival : {"0.9", "0.5", "1e-18", "0.999999999999999999"}) {
      CAPTURE(survival);
      const Number chance(survival);
      std::feclearexcept(FE_UNDERFLOW);
      const auto thinned = thin(spike, chance, Double{});
      CHECK(std::fetestexcept(FE_UNDERFLOW) == 0);
      CHECK(thinned.values[1] == to_double(1 - to_rational(chance)));
    }
  });
}

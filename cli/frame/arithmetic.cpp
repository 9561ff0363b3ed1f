#include "frame/arithmetic.hpp"

#include <array>
#include <string>

#include <headcount/error.hpp>
#include <headcount/limits.hpp>

namespace headcount::cli {
namespace {

constexpr std::array<std::string_view, 4> names{"certified", "double", "mpfr", "exact"};

}  // namespace

void ArithmeticOptions::declare(Options& options) {
  std::vector<std::pair<std::string, Arithmetic>> choices;
  for (std::size_t i = 0; i < names.size(); ++i) {
    choices.emplace_back(names[i], static_cast<Arithmetic>(i));
  }
  options.choice("--arithmetic", kind, choices,
                 "How to compute (default " + std::string(name()) + ")");
  options.integer("--digits", given_digits, 1, max_digits,
                  "Significant digits for mpfr and exact (default 30)");
}

void ArithmeticOptions::validate() const {
  if (given_digits && kind != Arithmetic::mpfr && kind != Arithmetic::exact) {
    throw InputError("--digits needs --arithmetic mpfr or --arithmetic exact");
  }
}

std::string_view ArithmeticOptions::name() const { return names[static_cast<std::size_t>(kind)]; }

}  // namespace headcount::cli

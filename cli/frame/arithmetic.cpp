#include "frame/arithmetic.hpp"

#include <string>

#include <headcount/error.hpp>
#include <headcount/limits.hpp>

namespace headcount::cli {

using front::Arithmetic;

void ArithmeticOptions::declare(Options& options) {
  std::vector<std::pair<std::string, Arithmetic::Kind>> choices;
  for (std::size_t i = 0; i < Arithmetic::names.size(); ++i) {
    choices.emplace_back(Arithmetic::names[i], static_cast<Arithmetic::Kind>(i));
  }
  options.choice("--arithmetic", kind, choices,
                 "How to compute (default " + std::string(Arithmetic{kind}.name()) + ")");
  options.integer("--digits", given_digits, 1, max_digits,
                  "Significant digits for mpfr and exact (default 30)");
}

Arithmetic ArithmeticOptions::chosen() const {
  if (given_digits && kind != Arithmetic::Kind::mpfr && kind != Arithmetic::Kind::exact) {
    throw InputError("--digits needs --arithmetic mpfr or --arithmetic exact");
  }
  return {kind, given_digits.value_or(Arithmetic{}.digits)};
}

}  // namespace headcount::cli

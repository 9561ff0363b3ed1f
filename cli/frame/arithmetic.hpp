#pragma once

#include <optional>
#include <string_view>

#include "frame/options.hpp"

namespace headcount::cli {

/// The values of --arithmetic.
enum class Arithmetic { certified, double_precision, mpfr, exact };

/// The flags --arithmetic and --digits.
struct ArithmeticOptions {
  Arithmetic kind = Arithmetic::certified;
  std::optional<int> given_digits{};

  void declare(Options& options);

  /// Throws InputError when --digits would have no effect.
  void validate() const;

  int digits() const { return given_digits.value_or(30); }

  /// As it is spelled on the command line and in results.
  std::string_view name() const;
};

}  // namespace headcount::cli

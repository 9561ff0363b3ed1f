#pragma once

#include <optional>

#include <front/arithmetic.hpp>

#include "frame/options.hpp"

namespace headcount::cli {

/// The flags --arithmetic and --digits.
struct ArithmeticOptions {
  front::Arithmetic::Kind kind = front::Arithmetic::Kind::certified;
  std::optional<int> given_digits{};

  void declare(Options& options);

  /// Throws InputError when --digits would have no effect.
  front::Arithmetic chosen() const;
};

}  // namespace headcount::cli

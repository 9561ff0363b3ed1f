#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <headcount/exact.hpp>
#include <headcount/json.hpp>
#include <headcount/pricing.hpp>
#include <headcount/solve.hpp>

/// \file
/// From an arithmetic that a user names to the library's call for it.

namespace headcount::front {

struct Arithmetic {
  enum class Kind { certified, double_precision, mpfr, exact };

  /// As users and results spell each kind.
  static constexpr std::array<std::string_view, 4> names{"certified", "double", "mpfr", "exact"};

  /// Throws InputError for an unknown name.
  static Arithmetic named(std::string_view name, int digits);

  std::string_view name() const { return names[static_cast<std::size_t>(kind)]; }

  Kind kind = Kind::certified;
  int digits = 30;  ///< MPFR's precision, and the length of an exact value's decimal.
};

/// Calls `use` with Double, Mpfr or Exact. Where nothing is certified, "certified" means double.
template <class Use>
auto in_arithmetic(Arithmetic arithmetic, Use use) {
  switch (arithmetic.kind) {
    case Arithmetic::Kind::mpfr:
      return use(Mpfr{arithmetic.digits});
    case Arithmetic::Kind::exact:
      return use(Exact{});
    default:
      return use(Double{});
  }
}

/// A solution in any arithmetic.
struct Solved {
  Arithmetic arithmetic{};
  std::variant<CertifiedSolution, Solution<double>, Solution<Real>, Solution<Rational>> solution{};

  const Policy& policy() const;

  /// The members of its JSON that come before the policy.
  Json summary(const Instance& instance) const;

  /// The cost for people, and then what is proved of it, one line each.
  std::vector<std::string> in_words(const Instance& instance) const;
};

Solved solve_in(Arithmetic arithmetic, const Instance& instance, const Control& control);

Pricing price_in(Arithmetic arithmetic, const Instance& instance, const Policy& policy,
                 const Control& control);

}  // namespace headcount::front

#pragma once

#include <string_view>

#include <headcount/detail/sweep.hpp>

#include "integer_thinning.hpp"

namespace headcount::detail {

/// Bellman's recursion on integers. It takes the minimum over every target in range, whatever the
/// level bound and the theorem say, so that both can be tested against it.
class ExactRecursion {
 public:
  using Value = Rational;
  static constexpr std::string_view name = "exact";

  explicit ExactRecursion(const Instance& instance) : instance_(instance) {}

  Decision step(const Step& step, const Reporter& report);
  Bounded<Rational> cost(Level staff) const;
  Table<Rational> table(LevelRange levels, const Reporter& report) const;

 private:
  void build_G(const Period& period, Level top, const Reporter& report);

  const Instance& instance_;
  std::size_t period_ = 0;
  Fractions G_;
  Fractions cost_;
};

}  // namespace headcount::detail

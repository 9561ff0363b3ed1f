#include <fmt/format.h>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/shape.hpp>

#include "convexity/checks.hpp"

namespace headcount {
namespace {

/// Levels that hire from 0 on without a gap all go to the first minimiser of G, since nobody is
/// hired there. So the shape breaks just when a level hires above one that does not.
ShapeCheck s_S_within(const std::vector<Rational>& G, const Rational& error, const Rational& K) {
  detail::require_fixed_cost(K);
  if (G.empty()) {
    return {Verdict::holds};
  }
  std::vector<std::size_t> target(G.size() - 1);  // The first level of least cost above each x.
  for (std::size_t x = target.size(), best = x; x-- > 0;) {
    best = G[x + 1] <= G[best] ? x + 1 : best;
    target[x] = best;
  }
  return detail::decide(error, [&](const Rational& lift) -> std::optional<ShapeWitness> {
    bool stopped = false;
    for (std::size_t x = 0; x < target.size(); ++x) {
      const Rational saving = G[x] - G[target[x]] - K;
      if (stopped && saving + lift > 0) {
        return ShapeWitness{.x = static_cast<Level>(x),
                            .hire_up_to = static_cast<Level>(target[x]),
                            .expected = static_cast<Level>(x),
                            .amount = saving + lift};
      }
      stopped = stopped || saving <= lift;
    }
    return std::nullopt;
  });
}

}  // namespace

ShapeCheck check_s_S(const std::vector<Level>& staff_after_hiring) {
  ShapeCheck result{Verdict::holds};
  bool stopped = false;
  Level x = 0;
  for (const Level decision : staff_after_hiring) {
    if (decision < x) {
      throw InputError(fmt::format("the staff after hiring from {}", x), std::to_string(decision),
                       fmt::format("at least {}", x));
    }
    stopped = stopped || decision == x;
    const Level expected = stopped ? x : staff_after_hiring.front();
    if (decision != expected && result.holds()) {
      result = {Verdict::fails, ShapeWitness{x, decision, expected, std::abs(decision - expected)}};
    }
    ++x;
  }
  return result;
}

ShapeCheck check_s_S(const std::vector<Rational>& G, const Rational& K) {
  return s_S_within(G, 0, K);
}

ShapeCheck check_s_S(const BoundedValues<double>& G, const Number& K) {
  const detail::DefaultFloatingPoint floating_point;
  const std::vector<Rational> values = detail::exact_values(G);
  return s_S_within(values, Rational(G.error), to_rational(K));
}

}  // namespace headcount

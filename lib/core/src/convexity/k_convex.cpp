#include <algorithm>

#include <headcount/convexity.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/rounding.hpp>

#include "convexity/checks.hpp"

namespace headcount {
namespace {

using detail::index;
using detail::Integer;

/// The lower convex hull of points (x, f(x)) that arrive in rising or in falling order of x.
template <class Value>
class LowerHull {
 public:
  explicit LowerHull(const std::vector<Value>& f) : f_(&f) {}

  void add(Level x) {
    while (corners_.size() >= 2 && !is_below_chord(corners_.rbegin()[1], corners_.back(), x)) {
      corners_.pop_back();
    }
    corners_.push_back(x);
  }

  /// Walks from the newest corner towards the oldest while `improves(here, next)`, by bisection.
  /// That is right for any goal that is linear, or a slope seen from outside, as the hull is
  /// convex.
  template <class Improves>
  Level best(const Improves& improves) const {
    std::size_t low = 0;
    std::size_t high = corners_.size() - 1;
    while (low < high) {
      const std::size_t middle = high - (high - low) / 2;
      if (improves(corners_[middle], corners_[middle - 1])) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return corners_[low];
  }

 private:
  bool is_below_chord(Level first, Level middle, Level last) const {
    const auto f = [this](Level x) -> const Value& { return (*f_)[index(x)]; };
    return (f(middle) - f(first)) * std::abs(last - first) <
           (f(last) - f(first)) * std::abs(middle - first);
  }

  const std::vector<Value>* f_;
  std::vector<Level> corners_;
};

/// For each x, the b with the steepest slope from (x - b, f(x - b)) to (x, f(x) + lift). It is a
/// tangent to the hull of the points on the left.
template <class Value>
std::vector<Level> steepest_steps(const std::vector<Value>& values, const Value& lift) {
  const auto f = [&](Level x) -> const Value& { return values[index(x)]; };
  std::vector<Level> steps(values.size());
  LowerHull left(values);
  for (Level x = 1; x < std::ssize(values); ++x) {
    left.add(x - 1);
    const Value centre = f(x) + lift;
    steps[index(x)] = x - left.best([&](Level here, Level next) {
      return (centre - f(next)) * (x - here) > (centre - f(here)) * (x - next);
    });
  }
  return steps;
}

/// The x, a and b that need the largest K, which is the amount, if that is positive.
///
/// The inequality asks for K >= f(x) + a σ - f(x + a), where σ = (f(x) - f(x - b)) / b. So only the
/// steepest σ matters at each x, and the worst x + a lies on the hull of the points on the right.
///
/// No point on the left is below that steepest line, so the single step from x - b is at least as
/// steep, and needs at least as large a K. Hence b = 1 is enough, unless the lift is negative: then
/// a longer step dilutes the error in σ.
template <class Value>
std::optional<ConvexityWitness> largest_need(const std::vector<Value>& values, const Value& lift) {
  const auto f = [&](Level x) -> const Value& { return values[index(x)]; };
  const Level n = std::ssize(values) - 1;
  const std::vector<Level> steepest_b =
      lift < 0 ? steepest_steps(values, lift) : std::vector<Level>(values.size(), 1);

  ConvexityWitness worst{.b = 1};
  Value worst_need = 0;  // Times worst.b, which keeps integers whole.
  LowerHull right(values);
  for (Level x = n - 1; x > 0; --x) {
    right.add(x + 1);
    const Level b = steepest_b[index(x)];
    const Value centre = f(x) + lift;
    const Value rise = centre - f(x - b);
    const Level a = right.best([&](Level here, Level next) {
      return (f(next) - f(here)) * b < rise * (next - here);
    }) - x;
    Value need = rise * a + (centre - f(x + a)) * b;
    if (need * worst.b >= worst_need * b) {
      worst = {x, a, b};
      worst_need = std::move(need);
    }
  }
  if (worst_need == 0) {
    return std::nullopt;
  }
  worst.amount = Rational(worst_need) / worst.b;
  return worst;
}

/// The first x at which f(x) + lift lies above the mean of its neighbours.
template <class Value>
std::optional<ConvexityWitness> first_bump(const std::vector<Value>& f, const Value& lift) {
  for (std::size_t x = 1; x + 1 < f.size(); ++x) {
    if (const Value excess = (f[x] + lift) * 2 - f[x - 1] - f[x + 1]; excess > 0) {
      return ConvexityWitness{static_cast<Level>(x), 1, 1, Rational(excess)};
    }
  }
  return std::nullopt;
}

/// Runs `search(f, lift)` on integers over a common denominator, which saves a gcd in every step.
/// Unrelated denominators would make those integers far longer than the input, and stay fractions.
template <class Search>
std::optional<ConvexityWitness> on_integers(const std::vector<Rational>& f, const Rational& lift,
                                            const Search& search) {
  std::size_t bits = 0;
  for (const Rational& value : f) {
    bits += mpz_sizeinbase(mpq_denref(value.backend().data()), 2);
  }
  const std::size_t max_bits = 256 + 8 * bits / std::max<std::size_t>(f.size(), 1);
  const std::optional<Integer> scale = detail::common_denominator(f, denominator(lift), max_bits);
  if (!scale) {
    return search(f, lift);
  }
  auto witness = search(detail::scaled(f, *scale), detail::scaled(lift, *scale));
  if (witness) {
    witness->amount /= Rational(*scale);
  }
  return witness;
}

std::optional<ConvexityWitness> exact_largest_need(const std::vector<Rational>& f,
                                                   const Rational& lift) {
  return on_integers(f, lift, [](const auto&... input) { return largest_need(input...); });
}

ConvexityCheck convex_within(const std::vector<Rational>& f, const Rational& error) {
  return detail::decide(error, [&](const Rational& lift) {
    return on_integers(f, lift, [](const auto&... input) { return first_bump(input...); });
  });
}

ConvexityCheck k_convex_within(const std::vector<Rational>& f, const Rational& error,
                               const Rational& K) {
  detail::require_fixed_cost(K);
  return detail::decide(error, [&](const Rational& lift) -> std::optional<ConvexityWitness> {
    auto witness = exact_largest_need(f, lift);
    if (!witness || witness->amount <= K) {
      return std::nullopt;
    }
    witness->amount -= K;
    return witness;
  });
}

}  // namespace

ConvexityCheck check_convex(const std::vector<Rational>& f) { return convex_within(f, 0); }

ConvexityCheck check_convex(const BoundedValues<double>& f) {
  const detail::DefaultFloatingPoint floating_point;
  const std::vector<Rational> values = detail::exact_values(f);
  const Rational error(f.error);
  ConvexityCheck local = convex_within(values, error);
  if (local.verdict != Verdict::undecided) {
    return local;
  }
  // A bend too gentle to show between neighbours may still show over a longer span.
  const ConvexityCheck wide = k_convex_within(values, error, 0);
  return wide.fails() ? wide : local;
}

ConvexityCheck check_k_convex(const std::vector<Rational>& f, const Rational& K) {
  return k_convex_within(f, 0, K);
}

ConvexityCheck check_k_convex(const BoundedValues<double>& f, const Number& K) {
  const detail::DefaultFloatingPoint floating_point;
  const std::vector<Rational> values = detail::exact_values(f);
  return k_convex_within(values, Rational(f.error), to_rational(K));
}

Rational smallest_K(const std::vector<Rational>& f) {
  const auto witness = exact_largest_need(f, 0);
  return witness ? witness->amount : 0;
}

}  // namespace headcount

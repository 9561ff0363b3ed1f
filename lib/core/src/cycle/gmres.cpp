#include <headcount/detail/gmres.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace headcount::detail {
namespace {

using Column = std::vector<double>;

double dot(const Column& x, const Column& y) {
  return std::transform_reduce(x.begin(), x.end(), y.begin(), 0.0);
}

void add_multiple(Column& sum, double factor, const Column& x) {
  for (std::size_t i = 0; i < sum.size(); ++i) {
    sum[i] += factor * x[i];
  }
}

/// Scales x to length 1, and gives the length that it had.
double normalise(Column& x) {
  const double length = std::sqrt(dot(x, x));
  for (double& value : x) {
    value = length > 0 ? value / length : 0;
  }
  return length;
}

struct Rotation {
  double cosine;
  double sine;

  void apply(double& x, double& y) const {
    const double turned = cosine * x + sine * y;
    y = cosine * y - sine * x;
    x = turned;
  }
};

/// Makes x the combination of r, A r, A² r, ... with the least |r - A x|, and gives that length.
double least_residual(const LinearMap& A, Column r, double goal, Column& x) {
  x.assign(r.size(), 0);
  Column target{normalise(r)};
  std::vector<Column> basis{std::move(r)};
  std::vector<Column> triangle;
  std::vector<Rotation> rotations;
  while (std::abs(target.back()) > goal && triangle.size() < krylov_dimension(x.size())) {
    Column next = A(basis.back());
    Column column;
    for (const Column& known : basis) {
      column.push_back(dot(known, next));
      add_multiple(next, -column.back(), known);
    }
    const double rest = normalise(next);
    for (std::size_t i = 0; i < rotations.size(); ++i) {
      rotations[i].apply(column[i], column[i + 1]);
    }
    const double diagonal = std::hypot(column.back(), rest);
    if (diagonal < 1e-15) {
      break;  // A is singular to this precision.
    }
    rotations.push_back({column.back() / diagonal, rest / diagonal});
    column.back() = diagonal;
    target.push_back(0);
    rotations.back().apply(target[target.size() - 2], target.back());
    triangle.push_back(std::move(column));
    basis.push_back(std::move(next));
  }
  for (std::size_t j = triangle.size(); j-- > 0;) {
    const double weight = target[j] / triangle[j][j];
    for (std::size_t i = 0; i < j; ++i) {
      target[i] -= weight * triangle[j][i];
    }
    add_multiple(x, weight, basis[j]);
  }
  return std::abs(target.back());
}

/// v plus the sum of weight(i) P^i v, for i from 1 to `depth`.
template <class Weight>
Column series(const LinearMap& P, const Column& v, std::size_t depth, const Weight& weight) {
  Column sum = v;
  Column power = v;
  for (std::size_t i = 1; i <= depth; ++i) {
    power = P(power);
    add_multiple(sum, weight(static_cast<double>(i)), power);
  }
  return sum;
}

}  // namespace

// When the basis runs out, the chain is slower than the basis is long. The next start then takes n
// steps at a time, through (I - P) Σ (1 - i / n) P^i = I - (P + ... + P^n) / n. Unlike P^n alone,
// that mean cannot resonate with the period of the chain.
Column gmres(const LinearMap& P, const Column& r, double tolerance, std::size_t budget) {
  const double goal = tolerance * std::sqrt(dot(r, r));
  Column x(r.size());
  Column residual = r;
  for (std::size_t depth = 1;; depth *= 4) {
    const double n = static_cast<double>(depth);
    Column y;
    const double left = least_residual(
        [&](const Column& v) { return series(P, v, depth, [n](double) { return -1 / n; }); },
        residual, goal, y);
    add_multiple(x, 1, series(P, y, depth - 1, [n](double i) { return 1 - i / n; }));
    if (left <= goal || 4 * depth * krylov_dimension(r.size()) > budget) {
      return x;
    }
    residual = P(x);
    add_multiple(residual, 1, r);
    add_multiple(residual, -1, x);
  }
}

}  // namespace headcount::detail

#pragma once

#include <span>
#include <vector>

namespace headcount::milp {

// The line that a function follows from `from` until the next piece.
struct Piece {
  double from = 0;
  double slope = 0;
  double intercept = 0;

  double operator()(double x) const { return intercept + slope * x; }
};

// A continuous piecewise linear function, whose first piece starts at 0. Holding lines, not
// corners, keeps values accurate near 0 on a range of 10^15. The operations take linear time. Those
// with an `end` give a result for 0..end only.
using Piecewise = std::vector<Piece>;

double value_at(const Piecewise& f, double x);

// The pieces that f follows on low..high.
std::span<const Piece> pieces_within(const Piecewise& f, double low, double high);

// f(x) + weight g(x).
Piecewise weighted_sum(const Piecewise& f, double weight, const Piecewise& g, double end);

// min(f(x), g(x)).
Piecewise lower_envelope(const Piecewise& f, const Piecewise& g, double end);

// weight f(scale x), for scale >= 0.
Piecewise rescaled(const Piecewise& f, double weight, double scale, double end);

// f(x) + intercept + slope x.
Piecewise plus_line(Piecewise f, double slope, double intercept);

// The minimum of f over x..end.
Piecewise suffix_minimum(const Piecewise& f, double end);

// The smallest x in low..high that minimises f(x) + slope x, but for rounding.
double minimiser(const Piecewise& f, double slope, double low, double high);

}  // namespace headcount::milp

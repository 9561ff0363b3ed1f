#include "piecewise.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace headcount::milp {
namespace {

// Values that are this close may differ by rounding alone. Taking them as tied stops two copies of
// one line from splitting each other into ever more pieces.
double noise(const Piece& piece, double x) {
  return 1e-14 * (std::abs(piece.intercept) + std::abs(piece.slope * x));
}

Piecewise::const_iterator piece_at(const Piecewise& f, double x) {
  const auto starts_after = [](double point, const Piece& piece) { return point < piece.from; };
  return std::prev(std::upper_bound(std::next(f.begin()), f.end(), x, starts_after));
}

// Makes f follow `line` from `from` on.
void continue_with(Piecewise& f, double from, const Piece& line) {
  if (f.empty() || f.back().slope != line.slope || f.back().intercept != line.intercept) {
    f.push_back({from, line.slope, line.intercept});
  }
}

// Calls visit(from, to, piece of f, piece of g) on each stretch of 0..end where both are linear.
template <class Visit>
void for_each_stretch(const Piecewise& f, const Piecewise& g, double end, Visit visit) {
  auto a = f.begin();
  auto b = g.begin();
  for (double from = 0;;) {
    const double a_end = a + 1 == f.end() ? end : a[1].from;
    const double b_end = b + 1 == g.end() ? end : b[1].from;
    const double to = std::min({a_end, b_end, end});
    visit(from, to, *a, *b);
    if (to >= end) {
      return;
    }
    a += a_end == to ? 1 : 0;
    b += b_end == to ? 1 : 0;
    from = to;
  }
}

}  // namespace

double value_at(const Piecewise& f, double x) { return (*piece_at(f, x))(x); }

std::span<const Piece> pieces_within(const Piecewise& f, double low, double high) {
  return {piece_at(f, low), piece_at(f, high) + 1};
}

Piecewise weighted_sum(const Piecewise& f, double weight, const Piecewise& g, double end) {
  Piecewise sum;
  sum.reserve(f.size() + g.size());
  for_each_stretch(f, g, end, [&](double from, double, const Piece& a, const Piece& b) {
    continue_with(sum, from, {0, a.slope + weight * b.slope, a.intercept + weight * b.intercept});
  });
  return sum;
}

Piecewise lower_envelope(const Piecewise& f, const Piecewise& g, double end) {
  Piecewise lower;
  lower.reserve(f.size() + g.size());
  for_each_stretch(f, g, end, [&](double from, double to, const Piece& a, const Piece& b) {
    const double left = a(from) - b(from);
    const double right = a(to) - b(to);
    if (left >= -noise(a, from) && right >= -noise(a, to)) {
      continue_with(lower, from, b);
    } else if (left <= noise(a, from) && right <= noise(a, to)) {
      continue_with(lower, from, a);
    } else {
      continue_with(lower, from, left < 0 ? a : b);
      continue_with(lower, std::min(to, from + (to - from) * (left / (left - right))),
                    left < 0 ? b : a);
    }
  });
  return lower;
}

Piecewise rescaled(const Piecewise& f, double weight, double scale, double end) {
  Piecewise result(f.begin(), std::next(piece_at(f, scale * end)));
  for (Piece& piece : result) {
    piece = {piece.from > 0 ? piece.from / scale : 0, weight * scale * piece.slope,
             weight * piece.intercept};
  }
  return result;
}

Piecewise plus_line(Piecewise f, double slope, double intercept) {
  for (Piece& piece : f) {
    piece.slope += slope;
    piece.intercept += intercept;
  }
  return f;
}

Piecewise suffix_minimum(const Piecewise& f, double end) {
  Piecewise reversed;
  double best = value_at(f, end);
  const auto stay_at_best = [&](double from) {
    if (!reversed.empty() && reversed.back().slope == 0 && reversed.back().intercept == best) {
      reversed.pop_back();
    }
    reversed.push_back({from, 0, best});
  };
  double to = end;
  for (auto piece = std::make_reverse_iterator(piece_at(f, end) + 1); piece != f.rend(); ++piece) {
    const double left = (*piece)(piece->from);
    if (piece->slope > 0 && left < best) {
      if ((*piece)(to) > best + noise(*piece, to)) {
        stay_at_best(std::min(to, piece->from + (best - left) / piece->slope));
      }
      reversed.push_back(*piece);
      best = left;
    } else {
      stay_at_best(piece->from);
    }
    to = piece->from;
  }
  return {reversed.rbegin(), reversed.rend()};
}

double minimiser(const Piecewise& f, double slope, double low, double high) {
  double best_x = low;
  double best = value_at(f, low) + slope * low;
  const auto consider = [&](const Piece& piece, double x) {
    const double value = piece(x) + slope * x;
    if (value < best - 100 * noise(piece, x)) {
      best = value;
      best_x = x;
    }
  };
  for (auto piece = piece_at(f, low) + 1; piece != f.end() && piece->from < high; ++piece) {
    consider(*piece, piece->from);
  }
  consider(*piece_at(f, high), high);
  return best_x;
}

}  // namespace headcount::milp

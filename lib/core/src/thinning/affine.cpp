#include "thinning/affine.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/search.hpp>

#include "thinning/kernels.hpp"

namespace headcount::detail {
namespace {

/// The line through f at both ends of a range.
struct Chord {
  Chord(const Curve& f, LevelRange ends)
      : range(ends),
        first(f(ends.from)),
        size(std::max(std::abs(first), std::abs(f(ends.to)))),
        slope((f(ends.to) - first) / real(std::max<Level>(ends.to - ends.from, 1))) {}

  double distance(const Curve& f, Level x) const {
    return std::abs(f(x) - (first + slope * real(x - range.from)));
  }

  LevelRange range;
  double first;
  double size;
  double slope;
};

}  // namespace

double thin_leading_line(const Curve& f, LevelRange levels, const Chance& chance, Curve& result) {
  const Level past_line =
      bisect({levels.from, levels.to + 1}, [&](Level y) { return band(y, chance).to >= f.start; });
  result.reset(f.intercept, static_cast<double>(f.slope * chance.stay), past_line, levels.to);
  if (past_line == levels.from) {
    return 0;
  }
  // Evaluating f takes 2 roundings, the new slope 1, and evaluating the result 2. Off the line, f
  // differs from it by at most the sizes of both.
  const double whole_line = std::abs(f.intercept) + std::abs(f.slope) * real(past_line);
  return 5 * roundoff * f.line_size() + band_tail * (f.magnitude + whole_line);
}

std::optional<Stretch> thin_straight_stretch(const Curve& f, LevelRange levels, Level shortest,
                                             const Chance& chance, double* out) {
  constexpr Level longest = 1 << 15;
  const double noise = 4 * roundoff * f.magnitude;
  const Level lowest = band(levels.from, chance).from;
  if (lowest < f.start) {
    return std::nullopt;
  }
  const auto chord_for = [&](Level count) {
    return Chord(f, {lowest, band(levels.from + count - 1, chance).to});
  };

  // Guess the length from midpoints alone, and then check every value.
  Level count = 0;
  for (Level longer = shortest; longer <= std::min(longest, levels.to + 1 - levels.from);
       longer *= 2) {
    const Chord chord = chord_for(longer);
    if (chord.distance(f, (lowest + chord.range.to) / 2) > noise) {
      break;
    }
    count = longer;
  }
  for (; count >= shortest; count /= 2) {
    const Chord chord = chord_for(count);
    const double distance = kernels::distance_from_line(&f.values[index(lowest - f.start)],
                                                        index(chord.range.to - lowest + 1),
                                                        chord.first, chord.slope, noise);
    if (distance > noise) {
      continue;
    }
    const Wide offset = chance.stay * real(levels.from) - real(lowest);
    kernels::fill_line(static_cast<double>(chord.first + chord.slope * offset),
                       static_cast<double>(chord.slope * chance.stay), index(count), out);

    // The chord rises by at most twice its size, so measuring the distance errs by 3 roundings of
    // that size, and drawing the result by 6. The offset and the tails scale with the whole line.
    const double whole_line = chord.size + std::abs(chord.slope) * real(levels.from + count);
    const double error = distance * (1 + roundoff) + 9 * roundoff * chord.size +
                         4 * wide_roundoff * whole_line + band_tail * (f.magnitude + whole_line);
    return Stretch{{levels.from, levels.from + count - 1}, error};
  }
  return std::nullopt;
}

}  // namespace headcount::detail

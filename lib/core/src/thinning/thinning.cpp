#include "thinning/thinning.hpp"

#include <algorithm>
#include <cmath>

#include "search.hpp"

namespace headcount::detail {

void Thinning::use(const Chance& chance) {
  if (!triangle_ || chance.stay != chance_.stay || chance.leave != chance_.leave) {
    triangle_.emplace(chance);
  }
  chance_ = chance;
}

Level Thinning::reach(Level top) const {
  return top <= crossovers_.triangle_top ? top : std::min(top, band(top, chance_).to + Band::block);
}

double Thinning::apply(const Curve& f, LevelRange levels, Curve& result, const Reporter& report) {
  result.magnitude = f.magnitude;
  if (levels.to <= crossovers_.triangle_top) {
    return apply_triangle(f, levels.to, result) + underflow_error;
  }
  constexpr Level levels_between_reports = 1 << 18;
  double error = apply_to_line(f, levels, result);
  for (Level y = result.start, reported = y; y <= levels.to;) {
    const Level left = levels.to + 1 - y;
    const Level panel = Interpolation::width(y, left, chance_);
    const bool smooth = panel >= crossovers_.narrowest_panel;
    const LevelRange part{y, y - 1 + (smooth ? panel : std::min(left, Band::block))};
    error = std::max(error, smooth ? interpolation_.thin(f, part, chance_, result.at(y))
                                   : band_.thin(f, part, chance_, *triangle_, result.at(y)));
    y = part.to + 1;
    if (y - reported >= levels_between_reports) {
      reported = y;
      report(real(y - result.start) / real(levels.to + 1 - result.start));
    }
  }
  return error + underflow_error;
}

// Not centred, so that a function of one sign keeps its relative accuracy at every level.
double Thinning::apply_triangle(const Curve& f, Level top, Curve& result) {
  const Interval range = window_.copy(f, {0, top});
  result.reset(0, 0, 0, top);
  triangle_->thin(window_.values.data(), window_.size, result.at(0));
  return Triangle::relative_error(window_.size) * std::max(-range.low, range.high);
}

// Thinning maps a + b x to a + b q y. That serves every y whose band lies on the line of f.
double Thinning::apply_to_line(const Curve& f, LevelRange levels, Curve& result) const {
  const Level past_line =
      bisect({levels.from, levels.to + 1}, [&](Level y) { return band(y, chance_).to >= f.start; });
  result.reset(f.intercept, static_cast<double>(f.slope * chance_.stay), past_line, levels.to);
  if (past_line == levels.from) {
    return 0;
  }
  // Evaluating f takes 2 roundings, the new slope 1, and evaluating the result 2. Off the line, f
  // differs from it by at most the sizes of both.
  const double whole_line = std::abs(f.intercept) + std::abs(f.slope) * real(past_line);
  return 5 * roundoff * f.line_size() + band_tail * (f.magnitude + whole_line);
}

}  // namespace headcount::detail

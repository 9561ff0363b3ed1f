#include "thinning/thinning.hpp"

#include <algorithm>
#include <cmath>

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
  double error = thin_leading_line(f, levels, chance_, result);
  for (Level y = result.start, reported = y; y <= levels.to;) {
    const Stretch done = apply_to_some(f, {y, levels.to}, result.at(y));
    error = std::max(error, done.error);
    y = done.levels.to + 1;
    if (y - reported >= levels_between_reports) {
      reported = y;
      report(real(y - result.start) / real(levels.to + 1 - result.start));
    }
  }
  return error + underflow_error;
}

Stretch Thinning::apply_to_some(const Curve& f, LevelRange levels, double* out) {
  const Level left = levels.to + 1 - levels.from;
  const Level panel = Interpolation::width(levels.from, left, chance_);
  const bool smooth = panel >= crossovers_.narrowest_panel;
  const Level count = smooth ? panel : std::min(left, Band::block);
  if (const auto straight = thin_straight_stretch(f, levels, count, chance_, out)) {
    return *straight;
  }
  const LevelRange part{levels.from, levels.from + count - 1};
  return {part, smooth ? interpolation_.thin(f, part, chance_, out)
                       : band_.thin(f, part, chance_, *triangle_, out)};
}

// Not centred, so that a function of one sign keeps its relative accuracy at every level, if
// the rows are whole.
double Thinning::apply_triangle(const Curve& f, Level top, Curve& result) {
  window_.copy(f, {0, top});
  const Interval range = kernels::extremes(window_.values.data(), window_.size);
  result.reset(0, 0, 0, top);
  triangle_->thin(window_.values.data(), window_.size, result.at(0), rows_);
  return Triangle::relative_error(window_.size, rows_) * std::max(-range.low, range.high);
}

}  // namespace headcount::detail

#include "thinning/attrition.hpp"

#include <algorithm>

#include "thinning/band_sums.hpp"

namespace headcount::detail {

void Attrition::use(const Leaving& leaving) {
  leaving_ = leaving;
  while (thinnings_.size() < leaving.size()) {
    // Costs and shortages owe next to nothing to the levels above a band.
    thinnings_.emplace_back(crossovers_, Triangle::Rows::banded);
  }
  for (std::size_t j = 0; j < leaving.size(); ++j) {
    thinnings_[j].use(leaving[j].chance());
  }
}

Level Attrition::reach(Level top) const {
  Level last = 0;
  for (std::size_t j = 0; j < leaving_.size(); ++j) {
    last = std::max({last, thinnings_[j].reach(top), std::min(top, leaving_[j].calm())});
  }
  return last;
}

double Attrition::apply(const Curve& f, LevelRange levels, Curve& result, const Reporter& report) {
  const std::size_t count = leaving_.size();
  const bool strained = leaving_.calm() > levels.from;
  if (count == 1 && !strained) {
    return thinnings_[0].apply(f, levels, result, report);
  }

  // Nobody joins by leaving, so every part is a line at least where f is, unless it has none.
  const bool has_line = !strained && levels.to > crossovers_.triangle_top;
  result.reset(0, 0, has_line ? std::max(f.start, levels.from) : levels.from, levels.to);
  result.magnitude = f.magnitude;
  const Level start = result.start;
  double* const values = result.at(start);
  std::fill(values, result.at(levels.to + 1), 0.0);

  constexpr auto group = static_cast<Level>(kernels::group);
  double error = 0;
  for (std::size_t j = 0; j < count; ++j) {
    const Scenario& scenario = leaving_[j];
    const Reporter part = report.part(j, count);
    const double weight = flushed(to_wide(scenario.probability));
    const Level calm = std::clamp(scenario.calm(), levels.from, levels.to + 1);
    for (Level y = levels.from; y < calm; y += group) {
      if ((y - levels.from) % 1024 == 0) {
        part(real(y - levels.from) / real(levels.to + 1 - levels.from));
      }
      const LevelRange some{y, std::min(y + group, calm) - 1};
      const auto [means, means_error] = strained_means(f, some, scenario, window_);
      for (Level x = some.from; x <= some.to; ++x) {
        values[x - start] += weight * means[index(x - y)];
      }
      error = std::max(error, means_error + underflow_error);
    }
    if (calm <= levels.to) {
      error = std::max(error, thinnings_[j].apply(f, {calm, levels.to}, part_, part));
      for_each_level(part_, {std::max(calm, start), levels.to},
                     [=](int y, double value) { values[y - start] += weight * value; });
      result.intercept += has_line ? weight * part_.intercept : 0;
      result.slope += has_line ? weight * part_.slope : 0;
    }
  }
  // A term rounds in its weight, its product and each sum. On the line, evaluating a part and the
  // result take 2 more each.
  return error + static_cast<double>(count + 6) * roundoff * f.magnitude;
}

}  // namespace headcount::detail

#include "thinning/attrition.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace headcount::detail {

Bounded<double> binomial_mean(const Curve& f, Level offset, Level trials, const Chance& chance,
                              KeptRows& rows, std::size_t& room) {
  const LevelRange likely = band(trials, chance);
  if (offset + likely.to < f.start) {
    // Evaluating f takes 2 roundings, the mean 3, and the result 2. Off the line, f differs from it
    // by at most the sizes of both.
    const double mean = real(offset) + static_cast<double>(chance.stay) * real(trials);
    const double whole_line = std::abs(f.intercept) + std::abs(f.slope) * real(offset + trials);
    return {f.intercept + f.slope * mean,
            7 * roundoff * f.line_size() + band_tail * (f.magnitude + whole_line)};
  }
  const BinomialRow& row = rows.of(trials, chance, room);
  const Level first = offset + row.first;
  const Level count = std::ssize(row.weights);
  const double centre = f(first + count / 2);
  const double* const weights = row.weights.data();
  const Level stored = std::clamp(f.start, first, first + count);
  double sum = 0;
  double radius = 0;
  for (Level x = first; x < stored; ++x) {
    sum += weights[x - first] * (f(x) - centre);
    radius = std::max(radius, std::abs(f(x) - centre));
  }
  if (stored < first + count) {
    const double* const values = &f.values[index(stored - f.start)];
    const auto [least, most] = kernels::extremes(values, index(first + count - stored));
    radius = std::max({radius, centre - least, most - centre});
    sum += std::transform_reduce(
        weights + (stored - first), weights + count, values, 0.0, std::plus(),
        [centre](double weight, double value) { return weight * (value - centre); });
  }
  // As in Band: the weights and the sum scale with the radius, and the tails with all of f.
  return {centre + sum, (row.error + real(count + 2) * roundoff) * radius +
                            (2 * band_tail + roundoff) * f.magnitude};
}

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

  double error = 0;
  for (std::size_t j = 0; j < count; ++j) {
    const Scenario& scenario = leaving_[j];
    const Reporter part = report.part(j, count);
    const double weight = flushed(to_wide(scenario.probability));
    const Level calm = std::clamp(scenario.calm(), levels.from, levels.to + 1);
    KeptRows once;
    KeptRows& rows = calm > levels.from && (room_ > 0 || rows_.contains(&scenario))
                         ? rows_.try_emplace(&scenario, leaving_, KeptRows()).first->second.second
                         : once;
    for (Level y = levels.from; y < calm; ++y) {
      if (y % 1024 == 0) {
        part(real(y - levels.from) / real(levels.to + 1 - levels.from));
      }
      const Bounded<double> mean = binomial_mean(f, 0, y, scenario.chance_at(y), rows, room_);
      values[y - start] += weight * mean.value;
      error = std::max(error, mean.error + underflow_error);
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

#include "dp/offer_band.hpp"

#include <algorithm>
#include <cmath>

namespace headcount::detail {

OfferBand::OfferBand(const std::vector<double>& heights, const Chance& accepts,
                     std::size_t most_offers)
    : heights_(heights),
      accepts_(accepts),
      most_offers_(most_offers),
      triangle_(accepts),
      highest_(kernels::extremes(heights.data(), heights.size()).high) {}

// Count y in `direction`. For any slope s > 0, let m be the greatest y + (level - h(y)) / s. The
// line with that slope through (m, level) is then below h, and above `level` past m. Only the width
// of the range depends on which slopes are tried. Adding 1 covers the roundings.
double OfferBand::last_mean_below(double level, int direction) const {
  const Level size = std::ssize(heights_);
  const Level lowest = std::ranges::min_element(heights_) - heights_.begin();
  Level crossing = lowest;
  while (0 <= crossing && crossing < size && heights_[index(crossing)] <= level) {
    crossing += direction;
  }
  double last = direction > 0 ? real(size) : 0;
  for (int tries = 0; 0 <= crossing && crossing < size && level > negligible && tries < 4;
       ++tries) {
    const double run = std::ldexp(real(std::abs(crossing - lowest)) / level, 2 * tries);
    double furthest = -real(size);
    for (Level y = 0; y < size; ++y) {
      furthest = std::max(furthest, real(direction * y) + (level - heights_[index(y)]) * run);
    }
    if (furthest + 1 >= last && tries > 0 && last < (direction > 0 ? real(size) : 0)) {
      break;
    }
    last = std::min(last, furthest + 1);
  }
  return direction * last;
}

void OfferBand::confine(double level, double least_mean) {
  means_ = {std::max(last_mean_below(level, -1), least_mean), last_mean_below(level, 1)};
  kept_.clear();
}

// An entry is the mean of h at the end of a walk back through the rows, on which x + r a is a
// martingale. Bernstein's bound holds for its greatest stray too, so it leaves the band with a
// chance of at most `band_tail`. Only then does it meet a stale entry, which is still between 0 and
// the highest h.
void OfferBand::for_each_row(const Reporter& report, const std::function<void(const Row&)>& visit) {
  constexpr std::size_t most_kept = 1 << 22;
  constexpr auto stride = static_cast<Level>(Triangle::stride);
  constexpr Level lookahead = 2 * kernels::group;
  const auto r = static_cast<double>(accepts_.stay);
  const Level size = std::ssize(heights_);
  const auto most =
      static_cast<Level>(std::min(static_cast<double>(most_offers_), (means_.high + 1) / r));
  const double sigma = deviation(most, accepts_);
  const Level stray = 30 + static_cast<Level>(9 * sigma);  // At least the reach of `band`.

  const bool is_kept = !kept_.empty();
  const double width = std::min(means_.high - means_.low + 2 * stride, real(size)) + lookahead;
  const bool keeps = !is_kept && real(most / stride + 1) * width < most_kept;
  std::vector<double> row = is_kept ? std::vector<double>() : heights_;
  row.resize(is_kept ? 0 : index(size + lookahead) + kernels::padding);
  std::size_t next_kept = 0;
  for (Level a = 0; a <= most; a += stride) {
    const auto from = static_cast<Level>(std::floor(means_.low - r * real(a + stride))) - 1;
    const auto to = static_cast<Level>(std::ceil(means_.high - r * real(a))) + 1;
    if (const Level first = std::max<Level>(from - stray, 0),
        last = std::min(to + stride + stray, size - 1 - a);
        a > 0 && !is_kept && first <= last) {
      triangle_.advance(&row[index(first)], index(last + 1 - first));
    }
    if (a % (64 * stride) == 0) {
      report(real(a) / real(most + 1));
    }
    const LevelRange levels{std::max<Level>(from, 0), std::min(to, size - 1 - a)};
    if (levels.from > levels.to) {
      continue;
    }
    const double* const values = is_kept ? &kept_[next_kept] : &row[index(levels.from)];
    const std::size_t count = index(levels.to + 1 - levels.from + lookahead);
    visit({index(a), levels, values});
    next_kept += count;
    kept_.insert(kept_.end(), values, values + (keeps ? count : 0));
  }
  kept_.resize(keeps ? kept_.size() + kernels::padding : kept_.size());
}

}  // namespace headcount::detail

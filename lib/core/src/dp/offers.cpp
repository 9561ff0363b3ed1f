#include "dp/offers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/offer_rules.hpp>

#include "thinning/attrition.hpp"

namespace headcount::detail {

// Row a of de Casteljau's triangle with weight r is E G(x + Binomial(a, r)) for every x. It is made
// in strips of levels that fit the cache, from the top down, each handing its lowest column to the
// next. Levels past the bound are infinite, and so are the offers that could reach them.
void Offers::run_triangle(Level limit, const Chance& accepts, const Reporter& report) {
  constexpr double never = std::numeric_limits<double>::infinity();
  constexpr std::size_t strip = kernels::offer_strip;
  const auto weight = [](const Wide& chance) {
    return static_cast<double>(std::max<Wide>(chance, negligible));
  };
  const std::size_t levels = heights_.size();
  const std::size_t padded = (levels + strip - 1) / strip * strip;
  heights_.resize(padded, never);
  costs_.resize(padded);
  runners_up_.resize(padded);
  counts_.resize(padded);
  std::vector<double> column(levels, never);
  for (std::size_t first = padded; first > 0;) {
    first -= strip;
    const double done = static_cast<double>(padded - first - strip) / static_cast<double>(padded);
    report(done * done);
    kernels::best_offers(&heights_[first], column.data(),
                         std::min(index(limit), levels - 1 - first), weight(accepts.stay),
                         weight(accepts.leave),
                         {&costs_[first], &runners_up_[first], &counts_[first]});
  }
  heights_.resize(levels);
}

// The costs of all offers at one level are a thinning, whose slopes are known far better than its
// values.
std::optional<Level> Offers::best_by_slopes(Level staff, LevelRange offers, const Chance& accepts,
                                            double error, const Reporter& report) const {
  Curve from_here{.values = {&heights_[index(staff)], &heights_[index(staff + offers.to)] + 1}};
  from_here.magnitude = kernels::extremes(from_here.values.data(), from_here.values.size()).high;
  Thinning thinning;
  thinning.use(accepts);
  Curve means;
  const double means_error = error + thinning.apply(from_here, offers, means, report);

  double least = means(offers.from);
  for (Level a = offers.from; a <= offers.to; ++a) {
    least = std::min(least, means(a));
  }
  const double within = least + 2 * means_error + 2 * roundoff * std::abs(least);
  LevelRange rivals = offers;
  while (means(rivals.from) > within) {
    ++rivals.from;
  }
  while (means(rivals.to) > within) {
    --rivals.to;
  }
  const std::vector<Fate> fates{{accepts}};
  return minimiser_by_slopes({from_here, means, fates, 0, error, means_error}, rivals);
}

RoundedDecision Offers::decide(const RoundedG& G, const Terms& terms, const Chance& accepts,
                               const Reporter& report) {
  const Level bound = terms.bound;
  const Level limit = terms.limit.value_or(bound);
  heights_.resize(index(bound + 1));
  for (Level y = 0; y <= bound; ++y) {
    heights_[index(y)] = G(y);
  }
  const double least = kernels::extremes(heights_.data(), heights_.size()).low;
  kernels::subtract(heights_.data(), least, heights_.size(), heights_.data());
  run_triangle(limit, accepts, report.part(0, 2));

  // A height takes 3 roundings beyond J and the subtraction 2. No height is negative, so the 4
  // roundings of each row are relative to the cell. `underflow_error` covers the raised weights.
  const double size = G.size(bound);
  const double height_error = 5 * roundoff * size + underflow_error * (1 + size * 0x1p-50);
  const double tolerance = 16 * roundoff * std::abs(G(bound));
  constexpr int most_refinements = 64;
  int refinements = 0;
  OfferRules rules(terms.limit);
  bool certain = true;
  double triangle_error = 0;
  for (Level x = bound; x-- > 0;) {
    const Level most = std::min(limit, bound - x);
    const double best = costs_[index(x)];
    const double keep = heights_[index(x)];
    // It covers the true costs of the best and of any rival, and the sums below.
    const double own_error = (4 * real(most) + 4) * roundoff * best;
    const double margin = 2 * (G.J_error + height_error + own_error);
    const double slack = margin + 4 * roundoff * (keep + terms.fixed_cost);
    if (keep + slack < best + terms.fixed_cost) {
      continue;
    }
    const bool hires = keep > best + terms.fixed_cost + slack;
    Level offers = keep > best + terms.fixed_cost + tolerance || hires
                       ? static_cast<Level>(counts_[index(x)])
                       : 0;
    if (!hires || runners_up_[index(x)] <= best + margin) {
      // Without a fixed cost, making no offer is one more count like the others.
      const auto proved = (hires || terms.free) && ++refinements <= most_refinements
                              ? best_by_slopes(x, {hires ? 1 : 0, most}, accepts,
                                               G.J_error + height_error, report.part(1, 2))
                              : std::nullopt;
      offers = proved.value_or(offers);
      certain = certain && proved.has_value();
    }
    if (offers > 0) {
      rules.add({x, x}, offers);
    }
    triangle_error = std::max(triangle_error, own_error);
    costs_[index(x)] = (best + least) - G.hire_cost * real(x);
  }
  // That last line takes 2 roundings in the product, and 2 in the sums.
  error_ = height_error + triangle_error + 4 * roundoff * size;
  return {{rules.policy(), certain}, certain ? 0 : tolerance + 8 * roundoff * size};
}

void Offers::follow(const RoundedG& G, const std::vector<Rule>& rules, std::optional<Level> limit,
                    const Chance& accepts, const Reporter& report) {
  costs_.resize(rules.empty() ? 0 : index(rules.back().to + 1));
  error_ = 0;
  const double offer_cost =
      static_cast<double>(std::max<Wide>(G.hire_cost * accepts.stay, negligible));
  BinomialRow row;
  for (const Rule& rule : rules) {
    for (Level x = rule.from; x <= rule.to; ++x) {
      if (x % 1024 == 0) {
        report(real(x) / real(rules.back().to + 1));
      }
      const Level offers = std::min(rule.hire_up_to - x, limit.value_or(max_level));
      const Bounded<double> mean = binomial_mean(G.J, x, offers, accepts, row);
      const double paid = offer_cost * real(offers);
      costs_[index(x)] = paid + mean.value;
      error_ = std::max(error_, mean.error + roundoff * (4 * paid + G.J.magnitude));
    }
  }
  error_ += underflow_error;
}

}  // namespace headcount::detail

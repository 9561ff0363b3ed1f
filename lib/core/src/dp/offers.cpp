#include "dp/offers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <headcount/detail/offer_rules.hpp>

#include "thinning/band_sums.hpp"
#include "thinning/thinning.hpp"

namespace headcount::detail {

void Offers::Ranking::take(Level first, std::span<double> outcomes) {
  if (outcomes.empty()) {
    return;
  }
  const double least = kernels::extremes(outcomes.data(), outcomes.size()).low;
  const auto place = std::ranges::find(outcomes, least);
  offers = least < best ? first + (place - outcomes.begin()) : offers;
  *place = std::max(best, least);
  best = std::min(best, least);
  runner_up = std::min(runner_up, kernels::extremes(outcomes.data(), outcomes.size()).low);
}

// What each level can at least attain, raised by `error` and the roundings, so that all outcomes
// above it are truly worse. It is below 0 where that holds of every offer. It narrows the band to
// suit.
std::vector<double> Offers::outcomes_to_beat(OfferBand& band, const Terms& terms,
                                             const Chance& accepts, double error,
                                             const Reporter& report) const {
  const std::size_t levels = heights_.size();
  const auto r = static_cast<double>(accepts.stay);
  const double relative =
      Triangle::relative_error(std::min(index(terms.limit.value_or(max_level)), levels - 1));
  const auto raised = [&](double outcome, std::size_t x) {
    return outcome + 4 * error + 8 * relative * std::abs(outcome) + 8 * roundoff * heights_[x];
  };

  // An offer leads above x with the chance r at least, and never below.
  std::vector<double> to_beat(levels, -1);
  double least_above = heights_.back();
  double least_mean = real(terms.bound);
  for (std::size_t x = levels - 1; x-- > 0; least_above = std::min(least_above, heights_[x])) {
    const double keep =
        fewest_[x] > 0 ? std::numeric_limits<double>::infinity() : heights_[x] - terms.fixed_cost;
    if (std::min(least_above, heights_[x] + r / 2 * (least_above - heights_[x])) <=
        raised(keep, x)) {
      to_beat[x] = std::max(keep, 0.0);
      least_mean = std::min(least_mean, real(static_cast<Level>(x)) + r * real(fewest_[x]) - 1);
    }
  }

  // Level 0 has the most to lose from declined offers. If others lose more, the second walk
  // suffices.
  const double to_best = real(std::ranges::min_element(heights_) - heights_.begin()) / r;
  const Level likely =
      std::max(fewest_[0], static_cast<Level>(std::min({to_best, real(terms.bound),
                                                        real(terms.limit.value_or(max_level))})));
  BinomialRow row;
  row.assign(likely, accepts);
  double level = raised(1.25 * std::inner_product(row.weights.begin(), row.weights.end(),
                                                  &heights_[index(row.first)], 0.0),
                        0);
  level = std::max(
      level, std::min(heights_[0] - terms.fixed_cost,
                      heights_[index(std::max<Level>(static_cast<Level>(to_best * r) - 64, 0))]));
  for (std::size_t walk = 0; walk < 2; ++walk) {
    band.confine(level, least_mean);
    band.for_each_row(report.part(walk, 2), [&](const OfferBand::Row& outcomes) {
      for (std::size_t x = index(outcomes.levels.from), i = 0;
           outcomes.offers > 0 && x <= index(outcomes.levels.to); ++x, ++i) {
        to_beat[x] = index(fewest_[x]) <= outcomes.offers ? std::min(to_beat[x], outcomes.values[i])
                                                          : to_beat[x];
      }
    });
    double highest = 0;
    for (std::size_t x = 0; x < levels; ++x) {
      highest = to_beat[x] < 0 ? highest : std::max(highest, raised(to_beat[x], x));
    }
    if (std::exchange(level, highest) >= highest) {
      break;
    }
  }
  for (std::size_t x = 0; x < levels; ++x) {
    to_beat[x] = to_beat[x] < 0 ? -1 : raised(to_beat[x], x);
  }
  return to_beat;
}

// The rows inside a stride are means of the row before it, so they are worked out only where that
// row is low enough to compete.
void Offers::rank(OfferBand& band, const std::vector<double>& to_beat, std::size_t most,
                  const Reporter& report) {
  constexpr std::size_t stride = Triangle::stride;
  const std::size_t levels = heights_.size();
  rankings_.assign(levels, {});
  band.for_each_row(report, [&](const OfferBand::Row& row) {
    const std::size_t a = row.offers;
    const std::size_t from = index(row.levels.from);
    const std::size_t end = index(row.levels.to + 1);
    const auto least = [&](std::size_t x, std::size_t count) {
      return kernels::extremes(row.values + (x - from), std::min(count, levels - a - x)).low;
    };
    for (std::size_t first = from; first < end; first += kernels::group) {
      const std::size_t past = std::min(first + kernels::group, end);
      const double highest = kernels::extremes(&to_beat[first], past - first).high;
      if (highest < 0 || least(first, 2 * kernels::group) > highest) {
        continue;
      }
      for (std::size_t x = first; x < past; ++x) {
        if (index(fewest_[x]) > a + stride || least(x, kernels::group) > to_beat[x]) {
          continue;
        }
        kernels::Group outcomes = band.triangle().first_entries(row.values + (x - from));
        const std::size_t count = std::min({stride, most - a, levels - 1 - a - x});
        const std::size_t barred = std::clamp(index(fewest_[x]), a + 1, a + 1 + count) - (a + 1);
        rankings_[x].take(static_cast<Level>(a + 1 + barred),
                          {outcomes.data() + 1 + barred, count - barred});
      }
    }
  });
}

// The costs of all offers at one level are a thinning, whose slopes are known far better than its
// values.
std::optional<Level> Offers::best_by_slopes(Level staff, LevelRange offers,
                                            const Number& acceptance, double error,
                                            const Reporter& report) const {
  Curve from_here{.values = {&heights_[index(staff)], &heights_[index(staff + offers.to)] + 1}};
  from_here.magnitude = kernels::extremes(from_here.values.data(), from_here.values.size()).high;
  const Leaving declining(std::vector{Scenario::of_survival(to_rational(acceptance))});
  Thinning thinning;
  thinning.use(declining[0].chance());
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

  return minimiser_among({from_here, means, declining, 0, error, means_error}, rivals);
}

RoundedDecision Offers::decide(const RoundedG& G, const Terms& terms, const Choices& choices,
                               const Reporter& report) {
  const Number acceptance = choices.acceptance.value_or(1);
  const Level bound = terms.bound;
  const Level limit = terms.limit.value_or(bound);
  heights_.resize(index(bound + 1));
  fewest_.resize(heights_.size());
  for (Level y = 0; y <= bound; ++y) {
    heights_[index(y)] = G(y);
    fewest_[index(y)] = choices.fewest_offers(y);
  }
  const double least = kernels::extremes(heights_.data(), heights_.size()).low;
  kernels::subtract(heights_.data(), least, heights_.size(), heights_.data());
  // A height takes 3 roundings beyond J and the subtraction 2. No height is negative, so the
  // triangle's error is relative to each cell, but for the weights that it drops.
  const double size = G.size(bound);
  const Chance accepts = Chance::of_survival(acceptance);
  const std::size_t rows = index(std::min(limit, bound));
  OfferBand band(heights_, accepts, rows);
  const double height_error = 5 * roundoff * size + underflow_error + band.error();
  const Reporter ranking = report.part(0, 2);
  rank(band, outcomes_to_beat(band, terms, accepts, G.J_error + height_error, ranking.part(0, 2)),
       rows, ranking.part(1, 2));
  costs_.resize(heights_.size());

  const double tolerance = 16 * roundoff * std::abs(G(bound));
  constexpr int most_refinements = 64;
  int refinements = 0;
  OfferRules rules(terms.limit);
  bool certain = true;
  double triangle_error = 0;
  for (Level x = bound; x-- > 0;) {
    const Level most = std::min(limit, bound - x);
    const auto [best, runner_up, count] = rankings_[index(x)];
    if (count == 0) {
      continue;
    }
    const double keep = heights_[index(x)];
    // It covers the true costs of the best and of any rival, and the sums below.
    const double own_error = (Triangle::relative_error(index(most)) + 4 * roundoff) * best;
    const double margin = 2 * (G.J_error + height_error + own_error);
    const double slack = margin + 4 * roundoff * (keep + terms.fixed_cost);
    const Level fewest = fewest_[index(x)];
    if (fewest == 0 && keep + slack < best + terms.fixed_cost) {
      continue;
    }
    const bool hires = fewest > 0 || keep > best + terms.fixed_cost + slack;
    Level offers = keep > best + terms.fixed_cost + tolerance || hires ? count : 0;
    if (!hires || runner_up <= best + margin) {
      // Without a fixed cost, making no offer is one more count like the others.
      const auto proved =
          (hires || terms.free) && ++refinements <= most_refinements
              ? best_by_slopes(x, {hires ? std::max<Level>(fewest, 1) : 0, most}, acceptance,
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
  PeriodPolicy policy = rules.policy();
  // A limit can leave a level far above the least cost, and the triangle's error grows with that.
  // Direct sums err only by how much J varies under them, and a proved decision needs no others.
  // Without a limit each level would need its own row of weights, which costs more than it gains.
  if (certain && terms.limit && triangle_error > 4 * height_error) {
    follow(G, policy.as_rules(), choices, report.end());
  }
  return {{std::move(policy), certain}, certain ? 0 : tolerance + 8 * roundoff * size};
}

void Offers::follow(const RoundedG& G, const std::vector<Rule>& rules, const Choices& choices,
                    const Reporter& report) {
  const Chance accepts = Chance::of_survival(choices.acceptance.value_or(1));
  costs_.resize(rules.empty() ? 0 : index(rules.back().to + 1));
  error_ = 0;
  const double offer_cost =
      static_cast<double>(std::max<Wide>(G.hire_cost * accepts.stay, negligible));
  KeptRows& rows = accepted_.try_emplace(choices.acceptance.value_or(1), room_).first->second;
  for (const Rule& rule : rules) {
    for (Level x = rule.from; x <= rule.to; ++x) {
      if (x % 1024 == 0) {
        report(real(x) / real(rules.back().to + 1));
      }
      const Level offers = std::min(rule.hire_up_to - x, choices.most_offers());
      const Bounded<double> mean = binomial_mean(G.J, x, offers, accepts, rows);
      const double paid = offer_cost * real(offers);
      costs_[index(x)] = paid + mean.value;
      error_ = std::max(error_, mean.error + roundoff * (4 * paid + G.J.magnitude));
    }
  }
  error_ += underflow_error;
}

}  // namespace headcount::detail

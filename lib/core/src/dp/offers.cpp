#include "dp/offers.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/offer_rules.hpp>

#include "thinning/attrition.hpp"

namespace headcount::detail {
namespace {

constexpr std::size_t stride = Triangle::stride;

/// Calls visit(a, row) for a = 0, 31, 62, ... up to `most`, where row[x] is E f(x + Binomial(a, r))
/// for each x + a in the range of f. Rows that fit in a few megabytes are left in `kept`, and a
/// later call reads them from there.
template <class Visitor>
void for_each_stride(std::vector<double> row, std::size_t most, const Triangle& triangle,
                     std::vector<double>& kept, const Reporter& report, const Visitor& visit) {
  constexpr std::size_t most_kept = 1 << 20;
  const std::size_t levels = row.size();
  if (!kept.empty()) {
    for (std::size_t a = 0, first = 0; a <= most; first += levels - a, a += stride) {
      visit(a, &kept[first]);
    }
    return;
  }
  const bool keeps = most / stride < most_kept / levels;
  row.resize(levels + kernels::padding);
  for (std::size_t a = 0; a <= most; a += stride) {
    if (a > 0) {
      triangle.advance(row.data(), levels - a);
    }
    if (a % (64 * stride) == 0) {
      report(static_cast<double>(a) / static_cast<double>(most + 1));
    }
    visit(a, row.data());
    kept.insert(kept.end(), row.data(), row.data() + (keeps ? levels - a : 0));
  }
  kept.resize(keeps ? kept.size() + kernels::padding : 0);
}

}  // namespace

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

// Row a of de Casteljau's triangle with weight r holds the outcome of a offers at every level. It
// is walked twice in strides. The first walk finds what each level can at least attain. The rows
// inside a stride are means of the row before it, so the second walk works them out only where that
// row is low enough to compete. `error` bounds that of the heights.
void Offers::rank(const Terms& terms, const Chance& accepts, double error, const Reporter& report) {
  const Triangle triangle(accepts);
  const std::size_t levels = heights_.size();
  const std::size_t most = std::min(index(terms.limit.value_or(max_level)), levels - 1);

  std::vector<double> to_beat(levels);
  kernels::subtract(heights_.data(), terms.fixed_cost, levels, to_beat.data());
  std::fill_n(to_beat.begin(), terms.floor, std::numeric_limits<double>::infinity());
  rows_.clear();
  for_each_stride(
      heights_, most, triangle, rows_, report.part(0, 2), [&](std::size_t a, const double* row) {
        for (std::size_t x = 0; a > 0 && x < levels - a; ++x) {
          to_beat[x] = index(fewest_[x]) <= a ? std::min(to_beat[x], row[x]) : to_beat[x];
        }
      });
  // What is skipped is then truly worse than the best that is ranked, or than making no offer.
  const double relative = Triangle::relative_error(most);
  std::vector<double> highest((levels + stride) / kernels::group, -1);
  for (std::size_t x = 0; x < levels; ++x) {
    to_beat[x] += 4 * error + 8 * relative * std::abs(to_beat[x]) + 8 * roundoff * heights_[x];
    highest[x / kernels::group] = std::max(highest[x / kernels::group], to_beat[x]);
  }

  rankings_.assign(levels, {});
  for_each_stride(
      heights_, most, triangle, rows_, report.part(1, 2), [&](std::size_t a, const double* row) {
        const auto least = [&](std::size_t x, std::size_t count) {
          return kernels::extremes(row + x, std::min(count, levels - a - x)).low;
        };
        for (std::size_t first = 0; first < levels - a; first += kernels::group) {
          if (highest[first / kernels::group] < 0 ||
              least(first, 2 * kernels::group) > highest[first / kernels::group]) {
            continue;
          }
          for (std::size_t x = first; x < std::min(first + kernels::group, levels - a); ++x) {
            if (index(fewest_[x]) > a + stride || least(x, kernels::group) > to_beat[x]) {
              continue;
            }
            kernels::Group outcomes = triangle.first_entries(row + x);
            const std::size_t count = std::min({stride, most - a, levels - 1 - a - x});
            const std::size_t barred =
                std::clamp(index(fewest_[x]), a + 1, a + 1 + count) - (a + 1);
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
  const double height_error = 5 * roundoff * size + underflow_error;
  rank(terms, Chance::of_survival(acceptance), G.J_error + height_error, report.part(0, 2));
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
  return {{rules.policy(), certain}, certain ? 0 : tolerance + 8 * roundoff * size};
}

void Offers::follow(const RoundedG& G, const std::vector<Rule>& rules, const Choices& choices,
                    const Reporter& report) {
  const Chance accepts = Chance::of_survival(choices.acceptance.value_or(1));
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
      const Level offers = std::min(rule.hire_up_to - x, choices.most_offers());
      const Bounded<double> mean = binomial_mean(G.J, x, offers, accepts, row);
      const double paid = offer_cost * real(offers);
      costs_[index(x)] = paid + mean.value;
      error_ = std::max(error_, mean.error + roundoff * (4 * paid + G.J.magnitude));
    }
  }
  error_ += underflow_error;
}

}  // namespace headcount::detail

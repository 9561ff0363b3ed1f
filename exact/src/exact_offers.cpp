#include "exact_offers.hpp"

#include <algorithm>
#include <deque>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

/// De Casteljau's triangle with r = s / b. Row a is b^a E G(x + Binomial(a, r)) at each x. A cell
/// becomes the outcome of x if `takes(x, a, cell, outcome)`, where both are over b^a.
template <class Takes>
void walk_offers(const Fractions& G, const Choices& choices, Level rows, ExactOffers& offers,
                 const Reporter& report, const Takes& takes) {
  const Rational acceptance = to_rational(choices.acceptance.value_or(1));
  const Integer whole = denominator(acceptance);
  const Integer accept = numerator(acceptance);
  const Integer decline = whole - accept;
  std::vector<Integer> row = G.numerators;
  std::vector<Integer>& outcomes = offers.outcomes.numerators;
  for (Level a = 1; a <= rows; ++a) {
    report(real(a - 1) / real(rows));
    for (Integer& outcome : outcomes) {
      outcome *= whole;
    }
    offers.outcomes.denominator *= whole;
    for (std::size_t x = 0; x + 1 < row.size(); ++x) {
      row[x] *= decline;
      mpz_addmul(row[x].backend().data(), row[x + 1].backend().data(), accept.backend().data());
      if (takes(x, a, row[x], outcomes[x])) {
        outcomes[x] = row[x];
        offers.counts[x] = a;
      }
    }
    row.pop_back();
  }
}

/// The least G in each window (x, x + limit] from the floor on, from a queue of the levels that no
/// lower one matches. A window below the floor has only its end.
void find_best_targets(const Fractions& G, Level limit, Level floor, ExactOffers& offers) {
  const std::vector<Integer>& values = G.numerators;
  std::deque<std::size_t> targets;
  for (std::size_t x = values.size() - 1; x-- > 0;) {
    if (x + 1 >= index(floor)) {
      while (!targets.empty() && values[x + 1] <= values[targets.back()]) {
        targets.pop_back();
      }
      targets.push_back(x + 1);
    }
    if (targets.front() > x + index(limit)) {
      targets.pop_front();
    }
    if (targets.empty()) {
      targets.push_back(x + index(limit));
    }
    offers.counts[x] = static_cast<Level>(targets.front() - x);
    offers.outcomes.numerators[x] = values[targets.front()];
  }
}

}  // namespace

ExactOffers best_offers(const Fractions& G, const Integer& fixed_cost, const Choices& choices,
                        const Reporter& report) {
  const Level top = std::ssize(G.numerators) - 1;
  const Level limit = std::min(choices.most_offers(), top);
  ExactOffers offers{std::vector<Level>(G.numerators.size()), G};
  if (choices.acceptance) {
    walk_offers(G, choices, limit, offers, report,
                [&](std::size_t x, Level a, const Integer& cell, const Integer& best) {
                  const Level fewest = choices.fewest_offers(static_cast<Level>(x));
                  return a == fewest || (a > fewest && cell < best);
                });
  } else if (limit > 0) {
    find_best_targets(G, limit, choices.floor.staff, offers);
  }

  const Integer scale = offers.outcomes.denominator / G.denominator;
  for (std::size_t x = index(choices.floor.staff); x < G.numerators.size(); ++x) {
    if (Integer& outcome = offers.outcomes.numerators[x];
        outcome >= (G.numerators[x] - fixed_cost) * scale) {
      offers.counts[x] = 0;
      outcome = G.numerators[x] * scale;
    }
  }
  return offers;
}

ExactOffers given_offers(const Fractions& G, const PeriodPolicy& decision, const Choices& choices,
                         const Reporter& report) {
  ExactOffers offers{{}, G};
  for (Level x = 0; x < std::ssize(G.numerators); ++x) {
    offers.counts.push_back(decision.offers(x, choices.limit));
  }
  const std::vector<Level>& counts = offers.counts;
  if (choices.acceptance) {
    walk_offers(
        G, choices, *std::max_element(counts.begin(), counts.end()), offers, report,
        [&](std::size_t x, Level a, const Integer&, const Integer&) { return a == counts[x]; });
  } else {
    for (std::size_t x = 0; x < counts.size(); ++x) {
      offers.outcomes.numerators[x] = G.numerators[x + index(counts[x])];
    }
  }
  return offers;
}

}  // namespace headcount::detail

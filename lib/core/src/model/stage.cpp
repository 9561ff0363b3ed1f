#include <headcount/detail/stage.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {

Level Shortage::end_of(const Piece& piece) const {
  return against_one(piece.end) == 0 ? need : ceiling(exact(piece.end), need);
}

namespace {

const Shortage::Piece* piece_at(const Shortage& shortage, Level x) {
  return std::ranges::partition_point(
      shortage.pieces, [&](const Shortage::Piece& each) { return shortage.end_of(each) <= x; });
}

}  // namespace

Rational Shortage::at(Level x) const {
  const Piece* const piece = piece_at(*this, x);
  return piece == pieces.end() ? 0 : exact(piece->rate) * (exact(piece->root) * need - x);
}

Number Shortage::rate_at(Level x) const {
  const Piece* const piece = piece_at(*this, x);
  return piece == pieces.end() ? Number() : piece->rate;
}

Level Shortage::level_at_rate(double rate) const {
  const Piece* const piece =
      std::partition_point(pieces.begin(), pieces.end(),
                           [rate](const Piece& each) { return each.rate.to_double() > rate; });
  return piece == pieces.begin() ? 0 : end_of(piece[-1]);
}

bool Shortage::has_one_kink() const {
  return pieces.size() == 1 && against_one(pieces[0].end) == 0 && against_one(pieces[0].rate) == 0;
}

Scenario Scenario::of_survival(const Rational& survival) {
  return {1, to_number(1 - survival), to_number(survival)};
}

Scenario Scenario::strained(const Rational& need, const Rational& strain) const {
  Scenario result{probability, turnover, survival};
  if (need > 0 && strain > 0 && exact(survival) > 0) {
    const auto turnover_at = [&](Level staff) { return exact(turnover) + strain * (need - staff); };
    const Rational hopeless = need - exact(survival) / strain;  // All leave up to here.
    const Level calm = ceiling(need);
    const Level fewest = hopeless < 0 ? 0 : 1 - ceiling(-hopeless);
    result.workload = {to_number(need),
                       to_number(strain),
                       calm,
                       to_number(turnover_at(calm - 1)),
                       fewest,
                       to_number(1 - turnover_at(fewest))};
  }
  return result;
}

// Both are sums of positive terms, whose 3 Wide roundings are far inside the 1% of `roundoff`.
Chance Scenario::chance_at(Level staff) const {
  if (!workload || staff >= workload->calm) {
    return chance();
  }
  if (staff < workload->fewest) {
    return {0, 1};
  }
  const Wide strain = to_wide(workload->strain);
  return {to_wide(workload->survival_of_fewest) + strain * real(staff - workload->fewest),
          to_wide(workload->turnover_below_calm) + strain * real(workload->calm - 1 - staff)};
}

Rational Scenario::turnover_at(Level staff) const {
  if (!workload || staff >= workload->calm) {
    return exact(turnover);
  }
  return std::min<Rational>(
      exact(turnover) + exact(workload->strain) * (exact(workload->need) - staff), 1);
}

Level Leaving::calm() const { return std::ranges::max_element(*this, {}, &Scenario::calm)->calm(); }

Rational Leaving::survival_at(Level staff) const {
  Rational survival = 1;
  for (const Scenario& scenario : *this) {
    survival -= exact(scenario.probability) * scenario.turnover_at(staff);
  }
  return survival;
}

Chance Leaving::chance_at(Level staff) const {
  Chance mean{0, 0};
  for (const Scenario& scenario : *this) {
    const Chance chance = scenario.chance_at(staff);
    mean.stay += to_wide(scenario.probability) * chance.stay;
    mean.leave += to_wide(scenario.probability) * chance.leave;
  }
  return mean;
}

Level Choices::fewest_offers(Level staff) const {
  const Level lack = std::max<Level>(floor.staff - staff, 0);
  if (lack == 0 || floor.offers.size() == 0) {
    return std::min(lack, most_offers());
  }
  return floor.offers[std::min(index(lack), floor.offers.size()) - 1];
}

// An employee is worth at least an offer, so staff + offers only rises as the staff fall, until the
// offers reach the limit.
Level Choices::highest_forced() const {
  const Level lowest = floor.staff - static_cast<Level>(floor.offers.size());
  return lowest + fewest_offers(lowest);
}

}  // namespace headcount::detail

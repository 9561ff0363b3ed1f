#include <headcount/detail/fates.hpp>

#include <headcount/detail/scenarios.hpp>

namespace headcount::detail {
namespace {

Fate rounded(const Scenario& scenario) {
  const auto wide = [](const Rational& value) { return to_wide(to_number(value)); };
  Fate fate{{wide(1 - scenario.turnover), wide(scenario.turnover)}, wide(scenario.probability)};
  if (scenario.calm > 0) {
    const Rational room = (1 - scenario.turnover) / scenario.strain;
    const Integer bearable = (numerator(room) - 1) / denominator(room);
    fate.calm = scenario.calm;
    fate.strain = wide(scenario.strain);
    fate.fewest = bearable >= fate.calm ? 0 : fate.calm - bearable.convert_to<Level>();
    fate.stay_of_fewest = wide(1 - scenario.turnover_at(fate.fewest));
  }
  return fate;
}

bool same_turnover(const Period& left, const Period& right) {
  return left.turnover == right.turnover && !has_workload(left) && !has_workload(right);
}

}  // namespace

// Both are sums of positive terms, whose 3 Wide roundings are far inside the 1% of `roundoff`.
Chance Fate::chance_at(Level staff) const {
  if (staff >= calm) {
    return chance;
  }
  if (staff < fewest) {
    return {0, 1};
  }
  return {stay_of_fewest + strain * real(staff - fewest),
          chance.leave + strain * real(calm - staff)};
}

const std::vector<Fate>& Fates::of(std::size_t t) {
  const Period& period = instance_.period(t);
  if (instance_.data().turnover_shocks.empty() && !has_workload(period)) {
    fates_.assign(1, {Chance::of(period)});
  } else if (rounded_ == nullptr || !same_turnover(*rounded_, period)) {
    fates_.clear();
    for (const Scenario& scenario : scenarios(instance_, t)) {
      fates_.push_back(rounded(scenario));
    }
  }
  rounded_ = &period;
  return fates_;
}

}  // namespace headcount::detail

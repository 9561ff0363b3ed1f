#include "ties/sequel.hpp"

#include <algorithm>

#include <headcount/detail/scenarios.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {

void Sequel::remember(std::size_t t, Threshold threshold) {
  constexpr std::size_t most_periods = 256;
  period_ = t - 1;
  thresholds_.push_front(std::move(threshold));
  thresholds_.resize(std::min(thresholds_.size(), most_periods));
}

void Sequel::forget(std::size_t t) {
  period_ = t - 1;
  thresholds_.clear();
}

void Sequel::open_the_end() {
  forget(instance_.horizon() + 1);
  open_ended_ = true;
}

std::optional<std::vector<Leg>> Sequel::course(std::size_t t, Level staff) const {
  constexpr unsigned most_bits = 4096;
  if (!instance_.data().turnover_shocks.empty()) {
    return std::nullopt;
  }
  std::vector<Leg> legs;
  for (Leg leg{t}; !leg.hires; ++leg.period, leg.discount *= exact(instance_.discount())) {
    const Period& period = instance_.period(leg.period);
    const bool last = leg.period == period_ + thresholds_.size();
    leg.chance = leg.chance.then(Chance::of(period));
    leg.survival *= exact(period.survival);
    if (has_workload(period) || (last && (open_ended_ || leg.period < instance_.horizon())) ||
        msb(denominator(leg.survival)) + msb(denominator(leg.discount)) > most_bits) {
      return std::nullopt;
    }
    const Wide mean = leg.chance.stay * real(staff);
    leg.falls_short = mean < real(period.required_staff);
    leg.next = last ? nullptr : &threshold(leg.period + 1);
    leg.hires = !last && mean < real(leg.next->s) - 0.5;
    legs.push_back(leg);
    if (last) {
      break;
    }
  }
  return legs;
}

}  // namespace headcount::detail

#include "ties/later_policies.hpp"

#include <algorithm>

#include "numbers/number_value.hpp"

namespace headcount::detail {

void LaterPolicies::remember(std::size_t t, Threshold threshold) {
  constexpr std::size_t most_periods = 256;
  period_ = t - 1;
  thresholds_.push_front(std::move(threshold));
  thresholds_.resize(std::min(thresholds_.size(), most_periods));
}

void LaterPolicies::forget(std::size_t t) {
  period_ = t - 1;
  thresholds_.clear();
}

void LaterPolicies::open_the_end() {
  forget(model_.horizon() + 1);
  open_ended_ = true;
}

std::optional<std::vector<PathStep>> LaterPolicies::mean_path(std::size_t t, Level staff) const {
  constexpr unsigned most_bits = 4096;
  std::vector<PathStep> path;
  for (PathStep step{t}; !step.hires; ++step.period, step.discount *= exact(model_.discount)) {
    const Stage& stage = model_.stage(step.period);
    const bool last = step.period == period_ + thresholds_.size();
    step.chance = step.chance.then(stage.leaving[0].chance());
    step.survival *= exact(stage.leaving[0].survival);
    if (!stage.own.charged.has_one_kink() || !stage.leaving.is_plain_thinning() ||
        (last && (open_ended_ || step.period < model_.horizon())) ||
        msb(denominator(step.survival)) + msb(denominator(step.discount)) > most_bits) {
      return std::nullopt;
    }
    const Wide mean = step.chance.stay * real(staff);
    step.falls_short = mean < real(stage.own.charged.need);
    step.next = last ? nullptr : &threshold(step.period + 1);
    step.hires = !last && mean < real(step.next->s) - 0.5;
    path.push_back(step);
    if (last) {
      break;
    }
  }
  return path;
}

}  // namespace headcount::detail

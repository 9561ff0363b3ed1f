#include <headcount/detail/slope_bound.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <limits>

#include <headcount/error.hpp>

#include "bounds/bounds.hpp"

// Let e(x) be at most every slope of C_{t+1} from x on. Then
//
//   d(x) = h - π rate(x) + α e(x)
//
// never falls, since the own cost is convex, and is at most Δf(x). Workload has no effect from N >=
// W on, so for every y >= N
//
//   ΔJ_t(y) >= the sum over the shocks of probability × q E d(Bin(N, q)).
//
// If that is -c or more, G_t does not fall past N. Nobody hires there, so C_t is J_t, and the same
// number continues e past N for the period before.
//
// Where dismissals cost d each, C(x + 1) - C(x) is at least the lesser of d and ΔJ(x). If ΔJ > d
// past N, all higher levels go down to where N does. If ΔJ <= d there and N keeps its staff, so do
// they. The ceiling that this needs is the floor under the slopes of -J, with the penalty left out.

namespace headcount::detail {
namespace {

/// Covers the fewer than 2^10 Wide roundings of any one sum here.
constexpr double slope_slack = 0x1p10 * wide_roundoff;

Wide lowered(const Wide& value) { return value - slope_slack * abs(value); }

/// P(X < level) is at most `chance`.
struct Cut {
  Level level;
  Wide chance;
};

/// Rising levels at which to bound the law of X = offset + Bin(trials, q). Below the band, where
/// Bernstein's bound applies, each is half the next. Inside it there are up to 32, evenly spaced,
/// with the sum of the weights below. Any levels would be sound, and `kink` is among them since d
/// steps up most there.
std::vector<Cut> cuts_of(Level offset, Level trials, const Chance& chance, Level kink,
                         BinomialRow& row) {
  constexpr Level cuts_in_band = 32;
  const LevelRange likely = band(trials, chance);
  std::vector<Cut> cuts;
  for (Level k = likely.from; k > 0;) {
    cuts.push_back({offset + k, at_most(shortfall(trials, k, chance, row).probability)});
    k = kink - offset < k ? std::max(kink - offset, k / 2) : k / 2;
  }
  cuts.push_back({offset, 0});
  std::reverse(cuts.begin(), cuts.end());

  row.assign(trials, chance);
  const Level stride = (likely.to - likely.from) / cuts_in_band + 1;
  const double error = row.error + real(std::ssize(row.weights)) * roundoff;
  double below = 0;
  for (Level k = likely.from + 1, next = likely.from + stride; k <= likely.to; ++k) {
    below += row.weights[index(k - 1 - row.first)];
    if (below + error > 0.999) {
      break;
    }
    if (k == next || offset + k == kink) {
      cuts.push_back({offset + k, below + error});
      next = k + stride;
    }
  }
  return cuts;
}

/// At most E d(X), for a d that never falls: its last value, less each step up times the chance
/// that X is below that step.
template <class Rising>
Wide least_mean(const std::vector<Cut>& cuts, const Rising& d) {
  Wide reached = d(cuts.front().level);
  Wide missed = 0;
  for (const Cut& cut : cuts) {
    if (const Wide next = d(cut.level); next > reached) {
      missed += (next - reached) * cut.chance;
      reached = next;
    }
  }
  return lowered(reached) - missed * (1 + 2 * roundoff);
}

/// Lower bounds on all slopes of a function from each of some cuts on. They never fall.
class SlopeFloor {
 public:
  /// `past_bound` is one from the bound on, and `measure` gives the least slope in a range.
  template <class Measure>
  SlopeFloor(const std::vector<std::vector<Cut>>& cuts, Level bound, Wide past_bound,
             std::optional<Level> safe_staff, const Measure& measure) {
    for (const std::vector<Cut>& some : cuts) {
      std::ranges::transform(some, std::back_inserter(levels_), &Cut::level);
    }
    std::ranges::sort(levels_);
    levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
    slopes_.resize(levels_.size());
    Wide least = past_bound;
    Level measured = bound;
    for (std::size_t i = levels_.size(); i-- > 0; measured = levels_[i]) {
      if (levels_[i] < measured) {
        const Slopes slopes = measure(LevelRange{levels_[i], measured - 1});
        least = std::min(least, lowered(slopes.floor()));
        noise_ = measured == bound ? slopes.error : noise_;
      }
      // Past the safe staff, one more employee can only add cost.
      slopes_[i] = safe_staff && levels_[i] >= *safe_staff ? std::max<Wide>(least, 0) : least;
    }
  }

  const Wide& from(Level level) const {
    return slopes_[index(std::ranges::lower_bound(levels_, level) - levels_.begin())];
  }

  /// The error of the highest measurement.
  const Wide& noise() const { return noise_; }

 private:
  std::vector<Level> levels_;
  std::vector<Wide> slopes_;
  Wide noise_ = 0;
};

/// Where only the fixed cost ends the hiring, each hire bears at least a full batch's share of it.
Wide least_cost_of_hire(const Choices& choices) {
  return choices.is_bottomless ? to_wide(choices.fixed_cost) / real(choices.most_offers())
                               : to_wide(choices.hire_cost);
}

/// At most the sum over the scenarios of probability × q E d(X).
template <class Rising>
Wide least_thinned(const Leaving& leaving, const std::vector<std::vector<Cut>>& cuts,
                   const Rising& d) {
  Wide sum = 0;
  for (std::size_t j = 0; j < cuts.size(); ++j) {
    sum += lowered(to_wide(leaving[j].probability) * to_wide(leaving[j].survival) *
                   least_mean(cuts[j], d));
  }
  return sum;
}

}  // namespace

SlopeBound::SlopeBound(const Model& model)
    : model_(model), far_(far_outlook(model)), later_(model.regimes()), now_(model.regimes()) {
  refuse_what_has_no_bound();
  for (std::size_t k = 0; k < far_.size(); ++k) {
    const std::optional<Number>& dismissal = model.stages[k].choices.dismissal_cost;
    needs_ceiling_ = needs_ceiling_ || (dismissal && far_[k].J.slope < to_wide(*dismissal));
  }
  if (model.repeat_from) {
    closing_ = model.horizon() + 1 - model.shortest_cycle();
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      now_[i] = slopes_to_assume(i);
    }
    assumed_ = now_;
  }
}

void SlopeBound::refuse_what_has_no_bound() const {
  for (std::size_t k = 0; k < far_.size(); ++k) {
    const std::size_t t = k / model_.regimes() + 1;
    const Choices& choices = model_.stages[k].choices;
    const Wide& slope = far_[k].J.slope;
    if (staff_are_free(choices, far_[k].J) && !choices.is_bottomless) {
      refuse_free_staff(t);
    }
    if (choices.dismissal_cost &&
        abs(slope - to_wide(*choices.dismissal_cost)) <= 0x1p-70 * slope) {
      throw LimitError(fmt::format(
          "dismissal_cost in period {} is just what a spare employee costs to keep, so no level "
          "can be found from which the decision stays the same; change it slightly",
          t));
    }
  }
}

// A large enough bound confirms any range around the slope of C_k far out. Its low end must not
// make hiring seem to pay in any period, and neither end may seem to change whether dismissals do.
SlopeBound::Range SlopeBound::slopes_to_assume(std::size_t regime) const {
  const Wide& slope = far(closing_, regime).C.slope;
  constexpr double none = std::numeric_limits<double>::infinity();
  Wide cheapest_hire = none;
  Wide dearest = 0;  // Where nobody may hire, any low end will do.
  bool may_hire = false;
  Wide least_saving = none;
  Wide least_waste = none;
  for (std::size_t k = 0; k < far_.size(); ++k) {
    const Choices& choices = model_.stages[k].choices;
    const Wide hire = least_cost_of_hire(choices) + (slope == 0 ? far_[k].J.slope : 0);
    may_hire = may_hire || choices.limit != 0;
    dearest = std::max({dearest, to_wide(model_.stages[k].own.penalty), far_[k].J.slope});
    if (choices.limit != 0 && (slope > 0 || hire > 0)) {
      cheapest_hire = std::min(cheapest_hire, hire);
    }
    if (choices.dismissal_cost) {
      const Wide saving = far_[k].J.slope - to_wide(*choices.dismissal_cost);
      Wide& least = saving > 0 ? least_saving : least_waste;
      least = std::min(least, abs(saving));
    }
  }
  const Wide for_hiring = slope * 0x1p-20 - (cheapest_hire < none ? cheapest_hire / 2
                                             : may_hire           ? 0
                                                                  : dearest);
  return {least_saving < none ? std::max(for_hiring, slope - least_saving / 2) : for_hiring,
          least_waste < none ? slope + least_waste / 2 : 0};
}

// `room` is what the comparison would have to spare at an infinite bound.
Reach SlopeBound::verdict(bool holds, const Wide& room) const {
  if (holds) {
    return Reach::proved;
  }
  return room > 0 && 8 * noise_ > room ? Reach::blurred : Reach::too_low;
}

Reach SlopeBound::of_staff(const Place& place, const std::vector<Wide>& due) {
  const auto& [own, leaving, choices] = model_.stage(place.period, place.regime);
  const FarStage& outlook = far(place.period, place.regime);
  if (place.regime == 0) {
    later_.swap(now_);
  }
  Range ahead{0, -lowered(-outlook.due)};
  for (const Wide& slope : due) {
    ahead.low += lowered(slope);
  }
  for (std::size_t j = 0; j < later_.size(); ++j) {
    const Wide chance = to_wide(model_.switching[place.regime][j]);
    ahead.low += lowered(chance * later_[j].low);
    ahead.high -= lowered(-chance * later_[j].high);
  }

  // Under a lead time, the own cost is part of what follows an earlier stage.
  const bool pays = model_.lead_time == 0;
  const Shortage& charged = own.charged;
  const Wide salary = pays ? to_wide(own.salary) : 0;
  const Wide penalty = pays ? to_wide(own.penalty) : 0;
  const Wide discount = to_wide(model_.discount);
  // Then no batch may start less than its size below the bound.
  const bool batches_end = choices.is_bottomless && !choices.makes_all_offers();
  const Level lowest = place.bound - (batches_end ? choices.most_offers() : 0);
  if (batches_end && lowest < std::max(leaving.calm(), choices.floor.staff)) {
    return Reach::too_low;
  }
  std::vector<std::vector<Cut>> cuts;
  for (const Scenario& scenario : leaving) {
    cuts.push_back(cuts_of(0, lowest, scenario.chance(), charged.end(), row_));
  }

  Range& J = now_[place.regime];
  const SlopeFloor floor(cuts, place.bound, ahead.low, outlook.ahead.safe_staff,
                         [&](LevelRange levels) { return place.slopes(CostFunction::C, levels); });
  noise_ = floor.noise();
  J.low = least_thinned(leaving, cuts, [&](Level x) {
    const Wide saved = penalty * to_wide(charged.rate_at(x));
    return lowered(lowered(lowered(salary) + lowered(-saved)) + lowered(discount * floor.from(x)));
  });
  if (needs_ceiling_) {
    const SlopeFloor negated(cuts, place.bound, -ahead.high, std::nullopt, [&](LevelRange levels) {
      const auto [least, most, error] = place.slopes(CostFunction::C, levels);
      return Slopes{-most, -least, error};
    });
    J.high = -least_thinned(leaving, cuts, [&](Level x) {
      return lowered(lowered(-salary) + lowered(discount * negated.from(x)));
    });
  }
  // If all levels make the same offers, each slope of C is a mean of those of J from there on.
  const Wide hire_cost = least_cost_of_hire(choices);
  return verdict(
      choices.limit == 0 || choices.makes_all_offers() || lowered(hire_cost) + J.low >= 0,
      hire_cost + outlook.J.slope);
}

Reach SlopeBound::of_choices(const Place& place, const Decision& decision) {
  Reach reach = of_offers(place);
  reach = reach == Reach::proved ? of_dismissals(place, decision) : reach;
  if (reach != Reach::proved || place.period != closing_) {
    return reach;
  }
  const Range& C = now_[place.regime];
  const Range& assumed = assumed_[place.regime];
  const Wide& slope = far(place.period, place.regime).C.slope;
  return C.low < assumed.low
             ? verdict(false, 2 * (slope - assumed.low))
             : verdict(!needs_ceiling_ || C.high <= assumed.high, assumed.high - slope);
}

// One more offer after a of them changes the cost by r (c + E ΔJ(x + Bin(a, r))). Among the offers
// that reach the bound and leave room in the limit, the floor under that is least at the lowest x.
Reach SlopeBound::of_offers(const Place& place) {
  const Choices& choices = model_.stage(place.period, place.regime).choices;
  if (!choices.acceptance || choices.limit == 0 || choices.is_bottomless) {
    return Reach::proved;
  }
  const Level bound = place.bound;
  const Level lowest = std::max<Level>(bound + 1 - choices.limit.value_or(bound + 1), 0);
  const std::vector cuts(
      1, cuts_of(lowest, bound - lowest, Chance::of_survival(*choices.acceptance), 0, row_));
  const FarOutlook& outlook = far(place.period, place.regime).J;
  const SlopeFloor floor(cuts, bound, now_[place.regime].low, outlook.safe_staff,
                         [&](LevelRange levels) { return place.slopes(CostFunction::J, levels); });
  noise_ = floor.noise();
  const Wide slope = least_mean(cuts[0], [&](Level y) { return floor.from(y); });
  const Wide hire_cost = to_wide(choices.hire_cost);
  return verdict(lowered(hire_cost) + slope >= 0, hire_cost + outlook.slope);
}

// It also turns the range of J into that of C.
Reach SlopeBound::of_dismissals(const Place& place, const Decision& decision) {
  const std::optional<Number>& cost =
      model_.stage(place.period, place.regime).choices.dismissal_cost;
  if (!cost) {
    return Reach::proved;
  }
  const Range d{lowered(to_wide(*cost)), -lowered(-to_wide(*cost))};
  const std::vector<Dismissal>& rules = decision.policy.dismissals;
  const bool is_open = !rules.empty() && !rules.back().to;
  Range& slopes = now_[place.regime];
  const bool holds = is_open ? slopes.low > d.high : needs_ceiling_ && slopes.high <= d.low;
  // If N dismissed, C would rise to it by d at least.
  const auto rises_by_less = [&] {
    const Slopes last = place.slopes(CostFunction::C, {place.bound - 1, place.bound - 1});
    return last.most + last.error < d.low;
  };
  const bool surely_keeps = holds && !is_open && (place.bound == 0 || rises_by_less());
  slopes = {std::min(slopes.low, d.low), surely_keeps ? slopes.high : d.high};
  return verdict(holds, abs(far(place.period, place.regime).J.slope - d.low));
}

}  // namespace headcount::detail

#include <headcount/detail/slope_bound.hpp>

#include <algorithm>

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

void add_levels(const std::vector<Cut>& cuts, std::vector<Level>& levels) {
  for (const Cut& cut : cuts) {
    levels.push_back(cut.level);
  }
}

}  // namespace

SlopeBound::SlopeBound(const Model& model) : model_(model), outlooks_(model.horizon() + 1) {
  // Whatever happens in some later cycle has a first time within the next one.
  const std::size_t horizon = model.horizon();
  const std::optional<std::size_t> again = model.repeat_from;
  for (int round = again ? 3 : 1; round > 0; --round) {
    outlooks_.back() = again ? outlooks_[*again - 1] : Outlook{};
    for (std::size_t t = horizon; t >= 1; --t) {
      outlooks_[t - 1] = outlook_of(t, outlooks_[t]);
    }
  }

  for (std::size_t t = 1; t <= horizon; ++t) {
    const Stage& stage = model.stage(t);
    const auto& [salary, safe_staff] = outlooks_[t - 1];
    const bool never_enough =
        !safe_staff || (*safe_staff > 0 && stage.choices.acceptance && !stage.choices.limit);
    if (salary == 0 && to_wide(stage.choices.hire_cost) == 0 && stage.choices.limit != 0 &&
        never_enough) {
      refuse_free_staff(t);
    }
  }

  if (again) {
    closing_ = horizon + 1 - model.shortest_cycle();
    past_bound_ = assumed_ = slope_to_assume();
  }
}

// Far out, the slopes of C_k tend to the expected salary. A large enough bound confirms any value
// below that, unless it is so low that hiring would seem to pay in some period.
Wide SlopeBound::slope_to_assume() const {
  const Wide& salary = outlooks_.back().salary;
  std::optional<Wide> cheapest;
  for (std::size_t t = 1; t <= model_.horizon(); ++t) {
    const Wide cost =
        to_wide(model_.stage(t).choices.hire_cost) + (salary == 0 ? outlooks_[t - 1].salary : 0);
    if (salary > 0 || cost > 0) {
      cheapest = std::min(cost, cheapest.value_or(cost));
    }
  }
  return salary * 0x1p-20 - cheapest.value_or(0) / 2;
}

SlopeBound::Outlook SlopeBound::outlook_of(std::size_t t, const Outlook& next) const {
  const Stage& stage = model_.stage(t);
  const auto [stay, leave, error] = stage.leaving.chance_at(max_level);
  if (stay == 0) {
    return {};
  }
  const Wide salary = stay * (to_wide(stage.own.salary) + to_wide(model_.discount) * next.salary);
  const Level safe =
      std::max({to_wide(stage.own.penalty) == 0 ? 0 : stage.own.charged.end(),
                next.safe_staff == 0 ? 0 : stage.leaving.calm(), next.safe_staff.value_or(0)});
  const bool at_risk = !next.safe_staff || (safe > 0 && leave > 0);
  return {salary, at_risk ? std::nullopt : std::optional(safe)};
}

const Wide& SlopeBound::Floor::from(Level level) const {
  return slopes[index(std::lower_bound(levels.begin(), levels.end(), level) - levels.begin())];
}

SlopeBound::Floor SlopeBound::measure(CostFunction function, std::size_t t,
                                      std::vector<Level> levels, Level bound,
                                      const Slopes& slopes) const {
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  Floor floor{levels, std::vector<Wide>(levels.size())};
  const std::optional<Level> safe_staff = outlooks_[t - 1].safe_staff;
  Wide least = past_bound_;
  Level measured = bound;
  for (std::size_t i = levels.size(); i-- > 0; measured = levels[i]) {
    if (levels[i] < measured) {
      const auto [value, error] = slopes(function, {levels[i], measured - 1});
      least = std::min(least, lowered(value - error));
      floor.noise = measured == bound ? error : floor.noise;
    }
    // Past the safe staff, one more employee can only add salary.
    floor.slopes[i] = safe_staff && levels[i] >= *safe_staff ? std::max<Wide>(least, 0) : least;
  }
  return floor;
}

Reach SlopeBound::verdict(std::size_t t, bool holds, const Floor& floor) const {
  if (holds) {
    return Reach::proved;
  }
  const Wide steepest = to_wide(model_.stage(t).choices.hire_cost) + outlooks_[t - 1].salary;
  return steepest > 0 && 8 * floor.noise > steepest ? Reach::blurred : Reach::too_low;
}

Reach SlopeBound::of_staff(std::size_t t, Level bound, const Slopes& next) {
  const Stage& stage = model_.stage(t);

  std::vector<std::vector<Cut>> cuts;
  std::vector<Level> levels;
  for (const Scenario& scenario : stage.leaving) {
    add_levels(
        cuts.emplace_back(cuts_of(0, bound, scenario.chance(), stage.own.charged.end(), row_)),
        levels);
  }
  const Floor floor = measure(CostFunction::C, t + 1, std::move(levels), bound, next);

  const Wide salary = lowered(to_wide(stage.own.salary));
  const Wide discount = to_wide(model_.discount);
  const auto d = [&](Level x) {
    const Wide saved = to_wide(stage.own.penalty) * to_wide(stage.own.charged.rate_at(x));
    return lowered(lowered(salary + lowered(-saved)) + lowered(discount * floor.from(x)));
  };
  past_bound_ = 0;
  for (std::size_t j = 0; j < cuts.size(); ++j) {
    const Scenario& scenario = stage.leaving[j];
    past_bound_ += lowered(to_wide(scenario.probability) * to_wide(scenario.survival) *
                           least_mean(cuts[j], d));
  }

  const bool nobody_hires =
      stage.choices.limit == 0 || lowered(to_wide(stage.choices.hire_cost)) + past_bound_ >= 0;
  return verdict(t, nobody_hires && (t != closing_ || past_bound_ >= assumed_), floor);
}

// One more offer after a of them changes the cost by r (c + E ΔJ(x + Bin(a, r))). Among the offers
// that reach the bound and leave room in the limit, the floor under that is least at the lowest x.
Reach SlopeBound::of_offers(std::size_t t, Level bound, const Slopes& own) {
  const Stage& stage = model_.stage(t);
  if (!stage.choices.acceptance || stage.choices.limit == 0) {
    return Reach::proved;
  }
  const Level lowest = std::max<Level>(bound + 1 - stage.choices.limit.value_or(bound + 1), 0);
  const std::vector<Cut> cuts =
      cuts_of(lowest, bound - lowest, Chance::of_survival(*stage.choices.acceptance), 0, row_);
  std::vector<Level> levels;
  add_levels(cuts, levels);
  const Floor floor = measure(CostFunction::J, t, std::move(levels), bound, own);
  const Wide slope = least_mean(cuts, [&](Level y) { return floor.from(y); });
  return verdict(t, lowered(to_wide(stage.choices.hire_cost)) + slope >= 0, floor);
}

}  // namespace headcount::detail

#include "service/floors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/detail/search.hpp>
#include <headcount/detail/work.hpp>

#include "bounds/bounds.hpp"
#include "dp/double_recursion.hpp"
#include "service/exact_risk.hpp"
#include "thinning/band_sums.hpp"

// Let Ψ(y) be the chance of a shortage in period t + L, with y staff after the decision of period
// t. It never rises with y, so the levels that are allowed are those from some floor on. Double
// settles each comparison that it can, and ExactRisk the rest.

namespace headcount::detail {
namespace {

/// The chance of a shortage with x staff who stay, on 0..top.
Curve chance_of_shortage(const Shortage& shortage, Level top) {
  Curve curve{.magnitude = 1};
  const Level flat = shortage.pieces.size() == 0 ? 0 : shortage.end_of(shortage.pieces[0]);
  curve.reset(flushed(to_wide(shortage.rate_at(0))), 0, flat == 0 ? top + 1 : flat, top);
  shortage.for_each_piece(top, [&](LevelRange levels, const Shortage::Piece& piece) {
    if (levels.from >= curve.start) {
      std::fill(curve.at(levels.from), curve.at(levels.to + 1), flushed(to_wide(piece.rate)));
    }
  });
  return curve;
}

/// The same model, in which the unit of cost is 1.
Model without_prices(const Model& model) {
  Model free = model.without_costs();
  for (std::size_t k = 0; k < model.stages.size(); ++k) {
    free.stages[k].own.shortage = model.stages[k].own.shortage;
  }
  return free;
}

/// Finds the floors of one period after another.
class FloorFinder {
 public:
  FloorFinder(const Model& model, const Control& control)
      : model_(model), free_(without_prices(model)), delay_(free_), control_(control) {}

  void go_to(std::size_t t, const Number& risk) {
    period_ = t;
    risk_ = risk;
    start_ = model_.after(t, model_.lead_time).value_or(t);
    top_ = -1;
  }

  ServiceFloor floor(std::size_t regime) {
    const Choices& choices = model_.stage(period_, regime).choices;
    ExactRisk exactly(model_, period_, regime, control_);
    const auto is_allowed = [&](Bounded<double> chance, Level staff, Level offers) {
      const double doubt = chance.error + 4 * roundoff;
      return std::abs(chance.value - risk_.to_double()) > doubt ? chance.value < risk_.to_double()
                                                                : exactly.is_allowed(staff, offers);
    };
    const auto keeps = [&](Level staff) {
      return is_allowed(delay_[regime].cost(staff), staff, 0);
    };

    const int far_out = exactly.against_risk_far_out();
    // Ψ reaches its limit only if it does so at the highest need.
    if (far_out > 0 || (far_out == 0 && !exactly.is_allowed(highest_need(), 0))) {
      refuse("staff");
    }
    for (cover(likely_floor(regime)); !keeps(top_);) {
      cover(top_ + 1);
    }
    ServiceFloor result{bisect({0, top_}, keeps)};
    if (!choices.acceptance || choices.limit == 0 || result.staff == 0) {
      return result;
    }
    if (far_out == 0 && !choices.limit) {
      refuse("offers");
    }

    const Chance accepts = Chance::of_survival(*choices.acceptance);
    const double levels = std::min(real(result.staff), real(choices.most_offers()));
    Work{levels * (1e-6 + 3e-7 * std::sqrt(levels))}.require(
        "this service level", "count staff in larger units", control_);
    Curve chances{.magnitude = 2};
    double error = 0;
    KeptRows rows;
    std::vector<Level> offers;
    for (Level x = result.staff - 1, last = 0, more = 1; x >= 0 && last < choices.most_offers();
         --x) {
      report();
      const auto suffice = [&](Level count) {
        if (const Level reached = x + band(count, accepts).to;
            reached >= std::ssize(chances.values)) {
          cover(reached);
          auto all = delay_[regime].costs();
          chances.values = std::move(all.values);
          error = all.error;
        }
        const Bounded<double> mean = binomial_mean(chances, x, count, accepts, rows);
        return is_allowed({mean.value, mean.error + error}, x, count);
      };
      const Level most = std::min(choices.most_offers(), max_level - x);
      const std::optional<Level> fewest =
          last < most ? first_where({last + 1, most}, last + more, suffice) : std::nullopt;
      if (!fewest && most != choices.limit) {
        refuse_past_max_level(fmt::format("the service level of period {}", start_));
      }
      more = fewest.value_or(most) - last;
      offers.push_back(last += more);
    }
    result.offers = SharedList(std::move(offers));
    return result;
  }

 private:
  void report() const { Reporter(control_, "bounds")(0); }

  [[noreturn]] void refuse(std::string_view what) const {
    throw InputError(fmt::format(
        "no number of {} can meet the service_level of period {}, since too often all of them are "
        "lost; lower it",
        what, start_));
  }

  Level highest_need() const {
    Level highest = 0;
    for (const Stage& stage : model_.period(start_)) {
      highest = std::max({highest, stage.own.shortage.end(), stage.leaving.calm()});
    }
    return highest;
  }

  /// A guess that is a little too high.
  Level likely_floor(std::size_t regime) const {
    const double need =
        real(model_.stage(start_, regime).own.shortage.level_at_rate(risk_.to_double() / 2));
    const double survival = std::pow(
        static_cast<double>(model_.stage(period_, regime).leaving.chance_at(max_level).stay),
        static_cast<double>(model_.lead_time + 1));
    return static_cast<Level>(
        std::min((need + 3 * std::sqrt(need) + 4) / std::max(survival, 0.25), real(max_level)));
  }

  /// Makes Ψ known up to `level` at least, in every regime.
  void cover(Level level) {
    if (level <= top_) {
      return;
    }
    if (level > max_level) {
      refuse_past_max_level(fmt::format("the service level of period {}", start_));
    }
    top_ = std::min(std::max(level, top_ + top_ / 4), max_level);
    const auto start_from_chance = [this](const Stage& stage, DoubleRecursion& recursion) {
      recursion.start_from(chance_of_shortage(stage.own.shortage, top_), roundoff);
      return OwnCost{};
    };
    delay_.mean(period_, model_.lead_time + 1, top_, start_from_chance,
                Reporter(control_, "bounds").start());
  }

  const Model& model_;
  Model free_;
  Delay<DoubleRecursion> delay_;
  const Control& control_;
  std::size_t period_ = 0;
  std::size_t start_ = 0;  ///< t + L.
  Number risk_;
  Level top_ = -1;
};

}  // namespace

void set_service_floors(Model& model, const Control& control) {
  std::optional<FloorFinder> finder;
  for (std::size_t k = 0; k < model.stages.size(); ++k) {
    Choices& choices = model.stages[k].choices;
    if (!choices.risk) {
      continue;
    }
    if (!finder) {
      finder.emplace(model, control);
    }
    if (k % model.regimes() == 0) {
      finder->go_to(k / model.regimes() + 1, *choices.risk);
    }
    choices.floor = finder->floor(k % model.regimes());
    choices.risk.reset();
  }
}

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include <headcount/detail/bellman.hpp>

namespace headcount::detail {

/// Whether a level bound was proved, is too low, or cannot be told at this precision at any level.
enum class Reach { proved, too_low, blurred };

/// The cost before hiring, and the cost after it, which is G(y) - c y.
enum class CostFunction { C, J };

/// The least and the greatest step from y to y + 1 over the y of a range, each within `error`.
struct Slopes {
  Wide least = 0;
  Wide most = 0;
  Wide error = 0;

  Wide floor() const { return least - error; }
};

/// What becomes of one more employee in a very large staff.
struct FarOutlook {
  /// What they cost, expected and discounted, which the slopes tend to. It is zero only if it is
  /// exactly so.
  Wide slope = 0;
  std::optional<Level> safe_staff = 0;  ///< With so many, they can never be of use.
  // These two hold of a staff of any size.
  bool is_unpaid = true;      ///< No salary is ever due,
  bool always_helps = false;  ///< and they surely lower the expected cost.
};

/// That for each function of a stage.
struct FarStage {
  FarOutlook ahead;  ///< Of all that follows it,
  Wide due = 0;      ///< and the part of that slope which is a delayed salary.
  FarOutlook J;
  FarOutlook C;
};

/// Proves a level bound N during a pass, from the slopes that the pass measures on 0..N: no offers
/// go past it, and past it either all are dismissed or none. It serves every field, and every
/// arithmetic. docs/bounds.md has the argument.
class SlopeBound {
 public:
  /// Where the pass is. Go from period T down and through the regimes in order, with one bound that
  /// is at least `peak_need`.
  struct Place {
    std::size_t period;
    std::size_t regime;
    Level bound;
    std::function<Slopes(CostFunction, LevelRange)> slopes;
  };

  /// Throws NoOptimumError when extra staff are free and always help, and LimitError when keeping
  /// and dismissing them break even in a way that no bound can settle.
  explicit SlopeBound(const Model& model);

  /// Before the step: whether G never falls from the bound on. The slopes of C are those of all
  /// that follows, and each of `due` is below those of a delayed cost in it past the bound.
  Reach of_staff(const Place& place, const std::vector<Wide>& due);

  /// After it: whether the decision holds at every level.
  Reach of_choices(const Place& place, const Decision& decision);

 private:
  /// Encloses all slopes of a function past the bound. `high` is kept only if `needs_ceiling_`.
  struct Range {
    Wide low = 0;
    Wide high = 0;
  };

  const FarStage& far(std::size_t t, std::size_t regime) const {
    return far_[(t - 1) * model_.regimes() + regime];
  }
  void refuse_what_has_no_bound() const;
  Range slopes_to_assume(std::size_t regime) const;
  Reach of_offers(const Place& place);
  Reach of_dismissals(const Place& place, const Decision& decision);
  Reach verdict(bool holds, const Wide& room) const;

  const Model& model_;
  std::vector<FarStage> far_;  ///< One for each stage.
  bool needs_ceiling_ = false;

  std::size_t closing_ = 0;  ///< The period whose C is C_{T+1} again, and must confirm `assumed_`.
  std::vector<Range> assumed_;  ///< Of C_{T+1}, in each regime.
  std::vector<Range> later_;    ///< Of C_{t+1}.
  std::vector<Range> now_;      ///< Of J_t, and then of C_t.
  Wide noise_ = 0;              ///< The error of the highest slope measured last.
  BinomialRow row_;
};

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include <headcount/detail/model.hpp>

namespace headcount::detail {

/// Whether a level bound was proved, is too low, or cannot be told at this precision at any level.
enum class Reach { proved, too_low, blurred };

/// The cost before hiring, and the cost after it, which is G(y) - c y.
enum class CostFunction { C, J };

/// Proves a level bound N during a pass, from the slopes that the pass measures on 0..N. It serves
/// every field, and every arithmetic. docs/model.md has the argument.
class SlopeBound {
 public:
  /// The least step from y to y + 1, over the y of a range, is `value - error` or more.
  using Slopes = std::function<Bounded<Wide>(CostFunction, LevelRange)>;

  /// Throws NoOptimumError when extra staff are free and always help.
  explicit SlopeBound(const Model& model);

  /// Whether G_t never falls from `bound` on, given the slopes of the next period. Call it for each
  /// period from T down, with one bound that is at least every need.
  Reach of_staff(std::size_t t, Level bound, const Slopes& next);

  /// Then, whether no offers go past `bound`, given the slopes of period t itself.
  Reach of_offers(std::size_t t, Level bound, const Slopes& own);

 private:
  /// What becomes of one more employee, from the start of a period on.
  struct Outlook {
    Wide salary = 0;  ///< Expected and discounted. It is zero only if it is exactly so.
    std::optional<Level> safe_staff = 0;  ///< With so many, no penalty can ever arise.
  };

  /// Lower bounds on all slopes from each of some levels on. They never fall.
  struct Floor {
    std::vector<Level> levels;
    std::vector<Wide> slopes;
    Wide noise = 0;  ///< The error of the highest measurement.

    const Wide& from(Level level) const;
  };

  Outlook outlook_of(std::size_t t, const Outlook& next) const;
  Wide slope_to_assume() const;
  Floor measure(CostFunction function, std::size_t t, std::vector<Level> levels, Level bound,
                const Slopes& slopes) const;
  Reach verdict(std::size_t t, bool holds, const Floor& floor) const;

  const Model& model_;

  std::vector<Outlook> outlooks_;  ///< Period t is at index t - 1, up to T + 1.
  Wide assumed_ = 0;               ///< Of the slopes of C_{T+1} past the bound.
  std::size_t closing_ = 0;        ///< The period whose C is C_{T+1} again, and must confirm that.
  Wide past_bound_ = 0;            ///< At most each slope of the latest J and C past the bound.
  BinomialRow row_;
};

}  // namespace headcount::detail

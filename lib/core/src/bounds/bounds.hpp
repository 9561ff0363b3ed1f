#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include <headcount/detail/paper_bounds.hpp>
#include <headcount/detail/slope_bound.hpp>

// The two level bounds of docs/bounds.md, for plain stages. Each gives nothing when it does not
// apply or is past `max_level`. They work in Wide, on the safe side of every rounding.

namespace headcount::detail {

/// A relative margin that covers a few roundings to double, and all those in Wide.
inline constexpr double bound_slack = 0x1p-44;

/// The ends of an enclosure of a number that is not negative, widened by that margin. Only a far
/// tail needs the range of Wide.
inline Wide at_most(const Bounded<Wide>& x) {
  const double sum = static_cast<double>(x.value) + static_cast<double>(x.error);
  return sum > negligible ? sum * (1 + bound_slack) : (x.value + x.error) * (1 + bound_slack);
}
inline double at_least(const Bounded<Wide>& x) {
  const double error = static_cast<double>(x.error) * (1 + bound_slack) + negligible;
  return std::max(static_cast<double>(x.value) * (1 - bound_slack) - error, 0.0);
}

/// Bound A, from the period's own costs and the next fixed cost.
std::optional<Level> myopic_bound(const Model& model, std::size_t t, BinomialRow& scratch,
                                  BoundSearch search = BoundSearch::least);

/// Bound B, from what one more employee can save in all later periods.
class MarginalBound {
 public:
  /// O(T).
  explicit MarginalBound(const Model& model);

  /// Whether G_t provably never falls from `level` on. Past `lookahead` periods, one more employee
  /// is taken to be always needed, which is safe and keeps long horizons linear.
  bool holds(std::size_t t, Level level, std::size_t lookahead, BinomialRow& scratch) const;

  /// The first such level up to `highest`.
  std::optional<Level> first(std::size_t t, Level highest, std::size_t lookahead,
                             BinomialRow& scratch) const;

  /// Whether one more employee in period t costs nothing, ever.
  bool is_free(std::size_t t) const;

 private:
  bool plainly_fails(std::size_t t, Level level, std::size_t lookahead) const;

  /// What becomes of one employee on the staff at the start of a period, from then to the horizon.
  struct Outlook {
    Wide salary = 0;     ///< The expected discounted pay.
    Wide penalty = 0;    ///< The expected discounted penalties saved, if always needed.
    bool unpaid = true;  ///< Whether `salary` is exactly zero.
    /// The staff from which no penalty can arise, if there is such a level.
    std::optional<Level> safe_staff = 0;
  };

  const Model& model_;
  std::vector<Outlook> outlooks_;  ///< Period t is at index t - 1, up to T + 1.
};

/// For each period, whether it is proved, exactly, that G_t never falls.
std::vector<bool> hiring_never_pays(const Model& model);

/// For each stage, whether it is proved, exactly, that no slope of J is above the cost of a
/// dismissal.
std::vector<bool> dismissing_never_pays(const Model& model);

/// Whether one more hire costs nothing, ever, and may always be of use.
bool staff_are_free(const Choices& choices, const FarOutlook& after_hiring);

/// One for each stage.
std::vector<FarStage> far_outlook(const Model& model);

/// The NoOptimumError for period t, and the LimitError for a bound past `max_level`.
[[noreturn]] void refuse_free_staff(std::size_t t);
[[noreturn]] void refuse_past_max_level(std::string_view subject);

}  // namespace headcount::detail

#pragma once

#include <vector>

#include <headcount/control.hpp>
#include <headcount/results.hpp>

namespace headcount {

/// What to expect in one period under a policy. The costs are discounted to period 1, so that over
/// all periods they add up to the policy's expected cost. Under a lead time, hires and dismissals
/// count when they are decided, and the staff are those at work. All is over all regimes.
struct PeriodForecast {
  double hiring_probability = 0;  ///< That any offer is made.
  double shortage_probability = 0;
  double expected_hires = 0;
  double expected_staff_after_hiring = 0;
  double expected_staff = 0;  ///< Those who stay, and so are paid and count toward the need.
  double expected_shortage = 0;
  double hiring_cost = 0;  ///< Fixed and per hire.
  double salary_cost = 0;
  double shortage_cost = 0;              ///< Cover and penalty.
  std::vector<double> expected_cover{};  ///< How much of the shortage each tier of `cover` meets.
  double expected_dismissals = 0;
  double dismissal_cost = 0;
  /// After the period's decision, with those still to start and without those on notice.
  double expected_committed_staff = 0;
  /// The level at which the period decides is in this range, but for 0.5% at either end.
  LevelRange likely_staff{};
};

/// Carries the distribution of staff forward through every period, in double and without sampling.
/// Throws as `validate` does, and Cancelled. O(N T) for a policy with few rules.
///
/// When the plan repeats, the periods of its cycle describe one cycle in the long run. Without a
/// discount their costs add up to the expected cost. With one they are discounted as the first
/// cycle is, and leave out the later ones.
std::vector<PeriodForecast> forecast(const Instance& instance, const Policy& policy,
                                     const Control& control = {});

/// Whether the median staff come into the middle 80% of the long run within `periods`, from the
/// initial staff. If not, the cost of a cycle says little of what is to come. It is true of a plan
/// that ends. Throws as `forecast` does.
bool reaches_long_run(const Instance& instance, const Policy& policy, std::size_t periods,
                      const Control& control = {});

}  // namespace headcount

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/approximation.hpp>
#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/milp/linear_program.hpp>
#include <headcount/policy.hpp>

namespace headcount::milp {

/// The longest horizon of an approximation.
inline constexpr std::size_t max_horizon = 1'000;
/// The most tangent lines over all cycles, and the most rows in a linear program.
inline constexpr std::size_t max_lines = 10'000'000;

/// The most periods for which the automatic formulation is the tight one, which then takes about a
/// second. Twice as many take 25 times as long.
inline constexpr std::size_t longest_tight_horizon = 12;

/// Three ways to the same optimum.
enum class Formulation {
  tight,      ///< CBC, with one binary for each hiring cycle.
  published,  ///< CBC, on the paper's big-M model. Its time grows exponentially with T.
  direct,     ///< A recursion on piecewise linear functions, with no solver. The fastest.
  automatic,  ///< Tight up to `longest_tight_horizon` periods, and direct for longer plans.
};

/// How s and S are read from MILP-S, the MILP with no hire in its first period.
enum class Thresholds {
  corrected,  ///< S minimises G, and s is where G comes down to G(S) + K.
  published,  ///< The paper's Algorithm 1 as printed.
  none,       ///< No policy is sought.
};

/// What to compute, and how.
struct Options {
  int tangents = 15;  ///< For each cycle, from 2 to `max_tangents`.
  Formulation formulation = Formulation::automatic;
  Thresholds thresholds = Thresholds::corrected;
  /// In seconds by the clock, for the whole call. It must be positive.
  std::optional<double> time_limit{};
};

/// The one of the three that `approximate` uses on `instance`, when asked for `wanted`.
Formulation formulation_for(const Instance& instance, Formulation wanted);

/// Solves the MILP, and searches MILP-S for each period's s and S.
///
/// Every answer of CBC is checked for feasibility, priced again, and compared with the direct
/// optimum. Where plans tie, formulations may give different ones. CBC runs one model at a time in
/// the process, so `control.progress` must not itself start a call that needs CBC.
///
/// Throws InputError for an option out of range, SolverError, TimeLimitError and Cancelled. Throws
/// LimitError past `max_horizon` or `max_lines`, for an S past `max_level`, for a cost past the
/// range of double, and when staff are so cheap that no level up to 10^15 is surely too high.
///
/// The direct formulation takes O(T^2) steps, each linear in the pieces of a cost function. The
/// others add one MILP of O(T^3 tangents) rows (tight) or O(T^2 tangents) rows (published), and
/// O(T log S) more of them for the thresholds.
Approximation approximate(const Instance& instance, const Options& options = {},
                          const Control& control = {});

/// Sets `approximation` beside `optimum`, and prices its policy, if it has one, by recursion. Costs
/// and throws as `policy_cost` in double does.
Comparison compare(const Instance& instance, const Approximation& approximation,
                   CertifiedSolution optimum, const Control& control = {});

/// The MILP that `approximate` solves, as plain data whose comments explain the variables. Throws
/// as `approximate` does, and InputError for the direct formulation, which has none. The automatic
/// one is here always the tight one. The time is that of finding the tangents, plus the size of the
/// result.
LinearProgram formulate(const Instance& instance, const Options& options = {},
                        const Control& control = {});

}  // namespace headcount::milp

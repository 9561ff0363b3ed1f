#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/results.hpp>

/// \file
/// Results in words, as the report, the command and the Python package give them.

namespace headcount {

/// `text` as valid UTF-8 on one line, with control characters and overrides of direction escaped.
std::string printable(std::string_view text);

/// A cost for people: two decimals at ordinary sizes, and six significant digits otherwise.
std::string show_cost(double cost);

/// The same if `bounds` prove those digits, and otherwise "between ... and ...".
std::string show_proved_cost(double cost, Interval bounds);

/// A probability for people, such as "12.5%". Only what is sure to 12 digits shows as 0% or 100%.
std::string show_chance(double probability);

/// `bound` rounded down or up to `digits` significant digits, so that it is still a bound.
std::string show_lower_bound(double bound, int digits);
std::string show_upper_bound(double bound, int digits);

/// The digits of `level`.
inline std::string plain_level(Level level) { return std::to_string(level); }

/// Such as "with fewer than 42 staff, hire up to 64". `spell` writes a level.
std::string in_words(const PeriodPolicy& decision, std::string (*spell)(Level) = plain_level);

/// The same with the period's hire limit and acceptance. Under declined offers, or with many rules,
/// it gives the offers at a few levels. <headcount/advice.hpp> has words that fit the whole plan.
std::string in_words(const PeriodPolicy& decision, const Period& period,
                     std::string (*spell)(Level) = plain_level);

/// "Expected cost", or "Expected cost of one cycle" when that is what it is.
std::string cost_in_words(const Instance& instance);

/// What a reader of the plan's policy should know: that it repeats, or that its end visibly bends
/// its last periods, what its levels count, and that rules were summed up. It solves a small model
/// of the last period.
std::vector<std::string> policy_notes(const Instance& instance, const Policy& policy);

/// What a forecast or a table means when the plan repeats, or has a lead time. Empty when there is
/// nothing to add.
std::string forecast_note(const Instance& instance);
std::string table_note(const Instance& instance);

/// One sentence on what is proved about a solution.
std::string certificate_in_words(const CertifiedSolution& solution);

}  // namespace headcount

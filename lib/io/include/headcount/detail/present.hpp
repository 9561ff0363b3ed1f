#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <headcount/detail/json.hpp>
#include <headcount/results.hpp>

/// \file
/// The wording and shapes that the writers and the command share.

namespace headcount::detail {

/// `text` as valid UTF-8 on one line, with control characters escaped.
std::string printable(std::string_view text);

/// A cost for people: two decimals at ordinary sizes, and six significant digits otherwise.
std::string show_cost(double cost);

/// A probability for people, such as "12.5%". Only what is sure to 12 digits shows as 0% or 100%.
std::string show_chance(double probability);

/// `bound` rounded down or up to `digits` significant digits, so that it is still a bound.
std::string show_lower_bound(double bound, int digits);
std::string show_upper_bound(double bound, int digits);

/// `bound` or its outer neighbour, such that its shortest decimal is a bound too.
double decimal_lower_bound(double bound);
double decimal_upper_bound(double bound);

/// The digits of `level`.
inline std::string plain_level(Level level) { return std::to_string(level); }

/// Such as "with fewer than 42 staff, hire up to 64". `spell` writes a level.
std::string in_words(const PeriodPolicy& decision, std::string (*spell)(Level) = plain_level);

/// One sentence on what is proved about a solution.
std::string certificate_in_words(const CertifiedSolution& solution);

/// The label of the period at `index`, from 0, or absent.
Json label_json(const Instance& instance, std::size_t index);

/// The list of `{"period", "label", "s", "S", "rules"}`. Throws as `validate` does.
Json policy_json(const Instance& instance, const Policy& policy);

/// The members of a solution's JSON that come before its policy.
Json summary_json(const Instance& instance, std::string_view arithmetic, double expected_cost);
Json summary_json(const Instance& instance, const CertifiedSolution& solution);

}  // namespace headcount::detail

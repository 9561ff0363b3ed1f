#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <headcount/results.hpp>

/// \file
/// One period's decision in words.

namespace headcount::detail {

struct Wording {
  std::string (*spell)(Level);
  std::optional<Level> hire_limit{};
  std::string_view staff = "staff";  ///< What a level counts.
  std::optional<LevelRange>
      lookup{};  ///< Give the offers at some of these levels, and not the rules.
  std::string after_hiring{};
  std::string after_dismissals{};
};

/// Whether the rules for hiring would not be readable, so that a lookup should stand for them.
bool needs_lookup(const PeriodPolicy& decision, const Period& period);

std::string rule_in_words(const PeriodPolicy& decision, const Wording& wording);

}  // namespace headcount::detail

#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <headcount/instance.hpp>

/// \file
/// Where a lead time or a cycle leads. An index counts periods from 0, and may be past the last.

namespace headcount::detail {

/// The period of the plan that stands at `index`, or nothing when the plan has ended by then.
std::optional<std::size_t> period_at(const Instance& instance, std::size_t index);

/// The period whose hires start in the plan's period `index`, or nothing when none can.
std::optional<std::size_t> deciding_period(const Instance& instance, std::size_t index);

/// Such as "April", "April (cycle 2)" or "period 4". The plan must not have ended by then.
std::string period_in_words(const Instance& instance, std::size_t index);

}  // namespace headcount::detail

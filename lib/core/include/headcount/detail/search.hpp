#pragma once

#include <algorithm>
#include <optional>

#include <headcount/results.hpp>

namespace headcount::detail {

/// The first level of `range` at which `holds`, given that it holds at `range.to`. Should rounding
/// make `holds` waver, the result is still a level at which it holds.
template <class Predicate>
Level bisect(LevelRange range, const Predicate& holds) {
  while (range.from < range.to) {
    const Level middle = range.from + (range.to - range.from) / 2;
    if (holds(middle)) {
      range.to = middle;
    } else {
      range.from = middle + 1;
    }
  }
  return range.to;
}

/// The same when it may hold nowhere. It strides out from `guess`, in O(log distance) calls.
template <class Predicate>
std::optional<Level> first_where(LevelRange range, Level guess, const Predicate& holds) {
  Level probe = std::clamp(guess, range.from, range.to);
  Level stride = 1;
  if (holds(probe)) {
    for (; probe - stride >= range.from && holds(probe - stride); stride *= 2) {
      probe -= stride;
    }
    return bisect({std::max(range.from, probe - stride + 1), probe}, holds);
  }
  for (; probe < range.to; stride *= 2) {
    const Level next = std::min(range.to, probe + stride);
    if (holds(next)) {
      return bisect({probe + 1, next}, holds);
    }
    probe = next;
  }
  return std::nullopt;
}

}  // namespace headcount::detail

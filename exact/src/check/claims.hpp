#pragma once

#include <cstddef>
#include <vector>

#include <headcount/check.hpp>
#include <headcount/results.hpp>

#include "../work.hpp"

namespace headcount::detail {

/// Proposition 1 is checked on the longest cycle that ends in each period, up to this length.
inline constexpr std::size_t longest_cycle = 8;
constexpr std::size_t cycle_start(std::size_t t) {
  return t > longest_cycle ? t - longest_cycle + 1 : 1;
}

/// The claims, judged on `tables`: one for each period, all from level 0 to the same level past
/// every optimal hire. It is apart from `check_claims` so that tests can hand it wrong tables.
std::vector<Claim> judge_claims(const Instance& instance,
                                const std::vector<Table<Rational>>& tables, const Control& control);

/// What tabulating and judging levels 0 to `top` would take.
Work check_work(const Instance& instance, Level top);

}  // namespace headcount::detail

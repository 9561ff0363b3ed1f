#pragma once

#include <cstddef>
#include <vector>

#include <headcount/check.hpp>

#include "../fractions.hpp"
#include "../work.hpp"

namespace headcount::detail {

/// Proposition 1 is checked on the longest cycle that ends in each period, up to this length.
inline constexpr std::size_t longest_cycle = 8;

/// The chance to stay through that cycle.
Rational cycle_survival(const Model& model, std::size_t t);

/// The claims, judged on `tables`: one for each stage, all from level 0 to the same level past
/// every optimal hire. The optimal `policy` is read only beyond the paper's model. This is apart
/// from `check_claims` so that tests can hand it wrong tables.
std::vector<Claim> judge_claims(const Model& model, const std::vector<FractionTable>& tables,
                                const Policy& policy, const Control& control, unsigned threads = 0);

/// What tabulating and judging levels 0 to `top` would take.
Work check_work(const Model& model, Level top);

}  // namespace headcount::detail

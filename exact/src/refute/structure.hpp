#pragma once

#include <cstddef>
#include <optional>

#include <headcount/detail/sweep.hpp>
#include <headcount/refutation.hpp>

#include "passes.hpp"

namespace headcount::detail {

/// The first breach in period t of a claim about the decision, which is any but `k_convex`.
/// O(levels that make offers).
std::optional<Breach> offers_breach(Structure claim, std::optional<Level> limit, std::size_t t,
                                    const PeriodPolicy& decision);

/// Two past every level bound, every need and the initial staff. Convexity at a level involves the
/// level above, and no range is then too short to fail.
Level checked_top(const Instance& instance, const Control& control);

/// The policy, and every stage's table on 0..top, from one pass.
template <class Arithmetic>
Sweep<typename Arithmetic::Value> solve_with_tables(const Instance& instance, Level top,
                                                    Arithmetic arithmetic, const Control& control) {
  const LevelRange levels{0, top};
  const Model model = model_to_optimise(instance, control);
  return run(model, table_steps(model, 1, levels), Wanted{0, instance.horizon(), levels},
             arithmetic, control);
}

}  // namespace headcount::detail

#include <fmt/format.h>

#include <algorithm>

#include <headcount/check.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/validation.hpp>

#include "claims.hpp"
#include "refute/structure.hpp"
#include "tables.hpp"

namespace headcount {

std::vector<Claim> check_claims(const Instance& instance, Level up_to, const Control& control,
                                unsigned threads) {
  const detail::DefaultFloatingPoint floating_point;
  detail::check_level({"to"}, up_to);
  const Level top = std::max(detail::checked_top(instance, control), up_to);
  const detail::Model model = detail::model_to_optimise(instance, control);
  detail::check_work(model, top)
      .require(fmt::format("checking levels 0 to {} exactly", top), "use fewer staff or periods",
               control);
  const auto [tables, policy] = detail::solve_in_fractions(model, top, control);
  return detail::judge_claims(model, tables, policy, control, threads);
}

}  // namespace headcount

#include "layout/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "text.hpp"

namespace headcount::detail {
namespace {

std::string loosely_spelled(std::string_view name) {
  std::string spelling = lower_case(with_plain_spaces(name));
  std::erase(spelling, ' ');
  if (spelling.ends_with('.')) {
    spelling.pop_back();
  }
  return spelling;
}

}  // namespace

void check_plans_are_whole(const Layout& layout, Notes& notes) {
  std::vector<const PlanRows*> plans;
  std::unordered_map<std::string, std::string_view> spellings;
  for (const SheetTable& table : layout) {
    for (const PlanRows& plan : table.plans) {
      plans.push_back(&plan);
      const std::string_view first =
          spellings.try_emplace(loosely_spelled(plan.name), plan.name).first->second;
      if (first != plan.name) {
        throw InputError(fmt::format(
            "the names {} and {} could be one plan or two; spell them alike, or further apart",
            in_quotes(first), in_quotes(plan.name)));
      }
    }
  }
  const auto length = [](const PlanRows* plan) { return plan->periods.size(); };
  const auto shortest = std::ranges::min_element(plans, {}, length);
  const auto longest = std::ranges::max_element(plans, {}, length);
  if (!plans.empty() && length(*shortest) != length(*longest)) {
    notes.push_back(fmt::format(
        "{} has {} periods but {} has {}; a name that is misspelt makes a plan of its own",
        in_quotes((*longest)->name), length(*longest), in_quotes((*shortest)->name),
        length(*shortest)));
  }
}

}  // namespace headcount::detail

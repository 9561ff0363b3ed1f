#include <headcount/claimed_result.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string_view>

#include <headcount/error.hpp>

namespace headcount {

std::optional<Policy> ClaimedResult::policy_for(const Instance& instance) const {
  if (!policy) {
    return std::nullopt;
  }
  if (same_in_every_period && policy->size() == 1) {
    return Policy(instance.horizon(), policy->front());
  }
  std::vector<std::string_view> names;
  for (const Regime& regime : instance.data().regimes) {
    names.push_back(regime.name);
  }
  if (names.empty() && regimes.size() <= 1) {
    return policy;
  }
  if (!regimes.empty() && !std::ranges::is_permutation(regimes, names)) {
    throw InputError(
        fmt::format("the policy has the regimes {}, but the plan has {}", fmt::join(regimes, ", "),
                    names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "))));
  }
  if (periods != 0 && periods != instance.horizon()) {
    throw InputError(fmt::format("the policy has {} periods, but the plan has {}{}", periods,
                                 instance.horizon(),
                                 regimes.empty() ? "; an entry for one regime must name it" : ""));
  }
  Policy ordered = *policy;
  for (std::size_t i = 0; !regimes.empty() && i < ordered.size(); ++i) {
    const std::size_t regime = i % names.size();
    const auto theirs = std::ranges::find(regimes, names[regime]) - regimes.begin();
    ordered[i] = policy->at(i - regime + static_cast<std::size_t>(theirs));
  }
  return ordered;
}

}  // namespace headcount

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include <headcount/audit.hpp>
#include <headcount/batch.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>

namespace headcount {
namespace {

/// For each instance, its result or null.
using Matches = std::vector<const ClaimedResult*>;

std::string quoted(const std::string& name) { return fmt::format("\"{}\"", name); }

Matches match_by_name(const std::vector<Instance>& instances,
                      const std::vector<ClaimedResult>& results) {
  std::map<std::string_view, std::size_t> places;
  for (const Instance& instance : instances) {
    if (!places.emplace(instance.name(), places.size()).second) {
      throw InputError("an instance's name", quoted(instance.name()), "used only once");
    }
  }
  Matches matches(instances.size());
  for (const ClaimedResult& result : results) {
    const auto place = places.find(result.name);
    if (place == places.end()) {
      throw InputError("a result's name", quoted(result.name), "the name of an instance");
    }
    if (std::exchange(matches[place->second], &result) != nullptr) {
      throw InputError("a result's name", quoted(result.name), "used only once");
    }
  }
  return matches;
}

Matches match_by_order(const std::vector<Instance>& instances,
                       const std::vector<ClaimedResult>& results) {
  if (results.size() > instances.size()) {
    throw InputError("the number of results", std::to_string(results.size()),
                     fmt::format("at most the number of instances, which is {}", instances.size()));
  }
  Matches matches(instances.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    const std::string& name = results[i].name;
    if (!name.empty() && !instances[i].name().empty() && name != instances[i].name()) {
      throw InputError(fmt::format("the name of result {}", i + 1), quoted(name),
                       "that of the instance in the same place, since not all have a name");
    }
    matches[i] = &results[i];
  }
  return matches;
}

}  // namespace

std::vector<const ClaimedResult*> match_results(const std::vector<Instance>& instances,
                                                const std::vector<ClaimedResult>& results) {
  const bool named = !results.empty() &&
                     std::none_of(instances.begin(), instances.end(),
                                  [](const Instance& each) { return each.name().empty(); }) &&
                     std::none_of(results.begin(), results.end(),
                                  [](const ClaimedResult& each) { return each.name.empty(); });
  return named ? match_by_name(instances, results) : match_by_order(instances, results);
}

AuditReport audit(const std::vector<Instance>& instances, const std::vector<ClaimedResult>& results,
                  const AuditOptions& options, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  if (instances.empty()) {
    throw InputError("the list of instances", "empty", "at least one instance long");
  }
  const Matches matches = match_results(instances, results);

  AuditReport report{.entries = std::vector<AuditEntry>(instances.size())};
  run_batch(instances.size(), options.threads, control, "audit",
            [&](std::size_t i, const Control& each) {
              AuditEntry& entry = report.entries[i];
              entry = audit(instances[i], matches[i] != nullptr ? *matches[i] : ClaimedResult{},
                            options, each);
              if (matches[i] == nullptr) {
                entry.reason = "the result is missing";
              }
            });
  report.passed = std::all_of(report.entries.begin(), report.entries.end(),
                              [](const AuditEntry& entry) { return entry.passed; });
  return report;
}

}  // namespace headcount

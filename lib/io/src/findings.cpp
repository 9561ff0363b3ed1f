#include <headcount/findings.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

namespace headcount {
namespace {

std::string change_in_words(Level change) {
  return change == 0 ? "change nothing"
                     : fmt::format("{} {}", change > 0 ? "hire" : "dismiss", std::abs(change));
}

std::string breach_in_words(const Breach& breach, const Instance& instance) {
  const Json regime = regime_json(instance, breach.regime);
  const std::string opening =
      fmt::format("{} is false: in period {}{}", name_of(breach.claim), breach.period,
                  regime.has_value() ? " and the regime " + regime.dump() : "");
  const char* const staff = instance.lead_time() > 0 ? "committed staff" : "staff";
  if (breach.claim == Structure::k_convex) {
    return fmt::format("{}, G at the levels {} needs a fixed cost that is higher by {}.", opening,
                       fmt::join(breach.levels, ", "), breach.amount.str());
  }
  if (std::min(breach.offers.at(0), breach.offers.at(1)) < 0) {
    return fmt::format("{}, it is best to {} with {} {}, and to {} with {}.", opening,
                       change_in_words(breach.offers[0]), breach.levels.at(0), staff,
                       change_in_words(breach.offers[1]), breach.levels.at(1));
  }
  return fmt::format("{}, the best number of offers is {} with {} {}, and {} with {}.", opening,
                     breach.offers.at(0), breach.levels.at(0), staff, breach.offers.at(1),
                     breach.levels.at(1));
}

Json ranges_json(const gen::InstanceOptions& family) {
  Json ranges = Json::object();
  for (const auto& [name, from, to] : gen::ranges(family)) {
    ranges.add(std::string(name), Json::object({{"from", Json::number(from.to_string())},
                                                {"to", Json::number(to.to_string())}}));
  }
  return ranges;
}

}  // namespace

Json breach_json(const Breach& breach) {
  const auto list = [](const std::vector<Level>& values) {
    return Json::array(std::vector<Json>(values.begin(), values.end()));
  };
  Json object = Json::object({{"claim", name_of(breach.claim)},
                              {"period", breach.period},
                              {"levels", list(breach.levels)},
                              {"offers", list(breach.offers)}});
  if (breach.claim == Structure::k_convex) {
    object.add("amount", breach.amount.str());
  }
  return object;
}

Json refutation_json(const Refutation& found, const RefuteOptions& options) {
  Json object =
      Json::object({{"refuted", found.refuted()}, {"cases", found.cases}, {"seed", options.seed}});
  if (!found.instance) {
    object.add("ranges", ranges_json(options.instances));
    object.add("summary",
               fmt::format("No counterexample in {} case{} within these ranges, with a discounted "
                           "fixed cost that {}. A search cannot show that a claim is true.",
                           found.cases, found.cases == 1 ? "" : "s",
                           options.instances.fixed_cost_may_rise ? "may rise" : "never rises"));
    return object;
  }
  object.add("instance", instance_json(*found.instance));
  if (found.witness) {
    Json witness = breach_json(*found.witness);
    witness.add("regime", regime_json(*found.instance, found.witness->regime));
    object.add("witness", std::move(witness));
  }
  object.add("summary", found.witness ? breach_in_words(*found.witness, *found.instance)
                                      : "The claim is false on this plan.");
  return object;
}

}  // namespace headcount

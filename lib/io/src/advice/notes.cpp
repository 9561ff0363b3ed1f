#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/preview.hpp>
#include <headcount/words.hpp>

#include "advice/rules.hpp"

// What a reader should know of a policy, a forecast or a table.

namespace headcount {
namespace {

constexpr std::string_view committed_staff_are =
    "those at work plus those hired who are still to start";

std::string cycle_in_words(const Instance& instance) {
  const std::size_t first = instance.repeat_from().value_or(1);
  return first == instance.horizon() ? fmt::format("period {}", first)
                                     : fmt::format("periods {} to {}", first, instance.horizon());
}

}  // namespace

std::string cost_in_words(const Instance& instance) {
  return cost_is_per_cycle(instance) ? "Expected cost of one cycle" : "Expected cost";
}

std::vector<std::string> policy_notes(const Instance& instance, const Policy& policy) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  std::vector<std::string> notes;
  if (instance.lead_time() > 0) {
    const bool dismisses = std::ranges::any_of(
        policy, [](const PeriodPolicy& each) { return !each.dismissals.empty(); });
    notes.push_back(fmt::format("s, S and the rules count committed staff: {}{}.",
                                committed_staff_are, dismisses ? ", less those on notice" : ""));
  }
  if (instance.repeat_from()) {
    notes.push_back(fmt::format("The plan repeats {} for ever. The cost is that of {}.",
                                cycle_in_words(instance),
                                cost_is_per_cycle(instance) ? "one such cycle, in the long run"
                                                            : "all cycles, discounted"));
  } else if (detail::is_bent_by_its_end(instance)) {
    notes.emplace_back(
        "The last periods hire less because the plan ends there. If the work goes on, use "
        "--repeat-from.");
  }
  for (std::size_t i = 0; i < policy.size(); ++i) {
    if (detail::needs_lookup(policy[i],
                             instance.periods()[i / (policy.size() / instance.horizon())])) {
      notes.emplace_back(
          "Offers are shown for a few of the likely staff levels. For another level, solve again "
          "from that staff, or read the rules in JSON or CSV.");
      break;
    }
  }
  return notes;
}

std::string forecast_note(const Instance& instance) {
  std::vector<std::string> sentences;
  if (instance.repeat_from()) {
    sentences.push_back(fmt::format(
        "The figures for {} are those of one cycle in the long run. {}", cycle_in_words(instance),
        cost_is_per_cycle(instance) ? "The expected cost is for that one cycle."
                                    : "The expected cost is for all cycles, discounted."));
  }
  if (const std::size_t delay = instance.lead_time(); delay > 0) {
    sentences.push_back(fmt::format(
        "Hires count when they are decided, and start {} period{} later. Committed staff are {}.",
        delay, delay == 1 ? "" : "s", committed_staff_are));
  }
  if (instance.regime_count() > 1) {
    sentences.emplace_back(
        "The forecast is over all regimes, and the need is shown without their factors.");
  }
  return fmt::to_string(fmt::join(sentences, " "));
}

std::string table_note(const Instance& instance) {
  std::vector<std::string> sentences;
  if (cost_is_per_cycle(instance)) {
    sentences.push_back(
        fmt::format("The plan repeats without a discount, so G and C are relative values{}.",
                    instance.regime_count() > 1 ? "" : ", with C(0) = 0"));
  }
  if (instance.lead_time() > 0) {
    sentences.push_back(fmt::format(
        "y counts committed staff: {}. g and L are those of the period in which the hires start.",
        committed_staff_are));
  }
  return fmt::to_string(fmt::join(sentences, " "));
}

}  // namespace headcount

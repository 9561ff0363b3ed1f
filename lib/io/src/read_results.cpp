#include <fmt/format.h>

#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/read.hpp>

#include "decode.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "json/result.hpp"
#include "text.hpp"

namespace headcount {
namespace {

// Collects results from JSON values of any of the shapes that are allowed.
class Collector {
 public:
  explicit Collector(bool only_policies) : only_policies_(only_policies) {}

  void read(std::string_view text) {
    Json periods = Json::array();
    std::size_t count = 0;
    const auto each_item = [&](Json item) {
      ++count;
      if (periods.items().empty() && (count > 1 || !detail::is_decision(item))) {
        detail::at_place(fmt::format("result {}", count), [&] { add(item); });
      } else if (count <= max_periods * (item.find("regime") != nullptr ? max_regimes : 1)) {
        periods.push(std::move(item));
      } else {
        throw LimitError(
            fmt::format("the policy has more periods than the limit of {}", max_periods));
      }
    };
    const Json value = detail::parse_json(text, {.each_item = each_item});
    if (!value.is(Json::Kind::array)) {
      add(value);
    } else if (!periods.items().empty()) {
      add(Json::object({{"policy", periods}}));
    }
  }

  std::vector<ClaimedResult> take() { return std::move(results_); }

 private:
  void add(const Json& object) {
    results_.push_back(detail::result_from_json(object, only_policies_));
  }

  bool only_policies_;
  std::vector<ClaimedResult> results_;
};

std::vector<ClaimedResult> collect(const std::string& text, bool only_policies) {
  const detail::DefaultFloatingPoint floating_point;
  Collector collector(only_policies);
  if (detail::is_json_lines(text)) {
    detail::Lines lines(text);
    while (const auto line = lines.next()) {
      detail::at_place(fmt::format("line {}", line->number), [&] { collector.read(line->text); });
    }
  } else {
    collector.read(text);
  }
  return collector.take();
}

}  // namespace

std::vector<ClaimedResult> read_results(std::string_view bytes) {
  // A solver that stopped before its first answer has no results, which is for an audit to judge.
  if (detail::trimmed(bytes).empty()) {
    return {};
  }
  return collect(detail::decode(bytes), false);
}

std::vector<ClaimedResult> read_policies(std::string_view bytes) {
  std::vector<ClaimedResult> results = collect(detail::decode(bytes), true);
  if (results.empty()) {
    throw InputError("policy", "[]", "a list with one entry for each period");
  }
  return results;
}

Policy read_policy(std::string_view bytes) {
  std::vector<ClaimedResult> results = read_policies(bytes);
  if (results.size() != 1) {
    throw InputError("the number of policies", std::to_string(results.size()), "1");
  }
  return std::move(results.front().policy).value_or(Policy{});
}

}  // namespace headcount

#include "json/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <headcount/detail/validation.hpp>

#include "json/values.hpp"
#include "layout/heading.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// The spellings of each part, without case or punctuation. Earlier ones are preferred.
constexpr std::string_view cost_keys =
    "expectedcost expectedcostdecimal expectedcostexact totalcost expectedtotalcost "
    "totalexpectedcost cost optimalcost objective objectivevalue";
constexpr std::string_view policy_keys = "policy optimalpolicy policies";
// Not "thresholds", under which approximate names its method.
constexpr std::string_view small_s_keys =
    "s smalls reorderpoint reorderpoints reorderlevel reorderlevels threshold";
constexpr std::string_view big_s_keys =
    "S bigs orderupto orderuptolevel orderuptolevels hireupto target targets";

// A part that is there but is no number, which is the solver's failure and not the file's.
struct Defect : InputError {
  using InputError::InputError;
};

void check_is_number(const Json& value, std::string_view field) {
  const Json& plain = unboxed(value);
  if (plain.is(Json::Kind::null) ||
      is_among(lower_case(plain.text()), "nan na inf -inf infinity -infinity")) {
    throw Defect(fmt::format("{} is {}", field, plain.has_value() ? plain.text() : "null"));
  }
}

std::string plain_key(const std::string& key) { return key == "S" ? key : squeezed(key); }

// The members of an object, which remembers those that were asked for.
class Members {
 public:
  explicit Members(const Json& object) : object_(object), used_(object.keys().size()) {
    for (std::size_t i = 0; i < used_.size(); ++i) {
      by_spelling_.emplace(plain_key(object.keys()[i]), i);
    }
  }

  struct Member {
    std::string_view key{};
    const Json* value = nullptr;

    bool has_value() const { return value != nullptr && value->has_value(); }
  };

  // The first with a value, or else the first that is null.
  Member take(std::string_view spellings) {
    Member null;
    for (const std::string_view spelling : split(spellings, ' ')) {
      if (const auto found = by_spelling_.find(spelling); found != by_spelling_.end()) {
        used_[found->second] = true;
        const Member member{object_.keys()[found->second], &object_.items()[found->second]};
        if (member.has_value()) {
          return member;
        }
        null = null.value != nullptr ? null : member;
      }
    }
    return null;
  }

  void add_unread(std::string_view prefix, std::set<std::string>& keys) const {
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (!used_[i]) {
        keys.insert(std::string(prefix) + object_.keys()[i]);
      }
    }
  }

 private:
  const Json& object_;
  std::vector<bool> used_;
  std::map<std::string, std::size_t, std::less<>> by_spelling_;
};

Level level_in(const Json* value, std::string_view key, std::size_t period) {
  const std::string field = Field{key, period}.text();
  if (value == nullptr) {
    throw InputError(field, "missing", "a whole number");
  }
  check_is_number(*value, field);
  return level_from(*value, field);
}

// The regimes that a policy's entries name, in order of first appearance. Where each of several
// periods has a single entry, their names are mere remarks.
std::vector<std::string> regimes_in(const Json& list) {
  std::vector<std::string> names;
  std::set<std::string> periods;
  for (const Json& item : list.items()) {
    Members entry(item);
    if (const auto period = entry.take("period"); period.has_value()) {
      periods.insert(period.value->dump());
    }
    if (const auto regime = entry.take("regime"); regime.has_value()) {
      const std::string& name = unboxed(*regime.value).text();
      if (names.size() <= max_regimes && std::ranges::count(names, name) == 0) {
        names.push_back(name);
      }
    }
  }
  if (names.size() > 1 && periods.size() == list.items().size()) {
    return {};
  }
  if (names.size() > max_regimes) {
    throw LimitError(fmt::format("the policy has more regimes than the limit of {}", max_regimes));
  }
  return names;
}

std::size_t regime_of(Members& entry, const std::vector<std::string>& names,
                      const std::string& place) {
  const auto regime = entry.take("regime");
  if (!regime.has_value()) {
    throw InputError("the regime of " + place, "missing", "given, as for the other entries");
  }
  const std::string name = text_from(*regime.value, "the regime of " + place);
  return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

class ResultReader {
 public:
  ClaimedResult read(const Json& object, bool only_policy) {
    Members members(object);
    if (const auto name = members.take("name"); name.has_value()) {
      result_.name = text_from(*name.value, "name");
    }
    noting_defect([&] { read_policy(members); });
    if (const auto cost = only_policy ? Members::Member{} : members.take(cost_keys);
        cost.value != nullptr) {
      noting_defect([&] {
        check_is_number(*cost.value, cost.key);
        result_.expected_cost = number_from(*cost.value, cost.key);
      });
    }
    members.add_unread("", unread_);
    result_.unread_keys.assign(unread_.begin(), unread_.end());
    return std::move(result_);
  }

 private:
  template <class Read>
  void noting_defect(Read read) {
    try {
      read();
    } catch (const Defect& defect) {
      result_.defect += (result_.defect.empty() ? "" : ", and ") + std::string(defect.what());
    }
  }

  void read_policy(Members& members) {
    const auto given = members.take(policy_keys);
    std::optional<Policy> beside = thresholds_in(members);
    if (!given.has_value()) {
      result_.policy = std::move(beside);
      return;
    }
    result_.same_in_every_period = false;
    if (!given.value->keys().empty()) {
      Members inner(*given.value);
      result_.policy = thresholds_in(inner);
      inner.add_unread("policy.", unread_);
    }
    if (!result_.policy) {
      result_.policy = list_from(*given.value);
    }
    if (beside && beside != result_.policy) {
      throw Defect("s and S do not agree with the policy beside them");
    }
  }

  // A list of each, or one of each for all periods.
  std::optional<Policy> thresholds_in(Members& members) {
    const auto s = members.take(small_s_keys);
    const auto S = members.take(big_s_keys);
    if (s.value == nullptr && S.value == nullptr) {
      return std::nullopt;
    }
    const auto count = [](const Json* list) {
      return list != nullptr && list->is(Json::Kind::array) ? list->items().size() : 1;
    };
    if (count(s.value) != count(S.value)) {
      throw Defect(fmt::format("s has {} values, but S has {}", count(s.value), count(S.value)));
    }
    result_.same_in_every_period = count(s.value) == 1;
    if (result_.same_in_every_period) {
      return Policy{
          {level_in(s.value, "s", 0), level_in(S.value, "S", 0), {}, dismissals_in(members, 0)}};
    }
    if (members.take("dismissals").has_value()) {
      throw InputError(
          "dismissals stand beside lists of s and S, but belong in a policy's entries");
    }
    result_.periods = count(s.value);
    Policy policy;
    for (std::size_t i = 0; i < count(s.value); ++i) {
      policy.push_back(
          {level_in(&s.value->items()[i], "s", i + 1), level_in(&S.value->items()[i], "S", i + 1)});
    }
    return policy;
  }

  std::vector<Dismissal> dismissals_in(Members& entry, std::size_t period) {
    const auto listed = entry.take("dismissals");
    if (!listed.has_value() || is_nothing(*listed.value)) {
      return {};
    }
    if (!listed.value->is(Json::Kind::array)) {
      refuse(*listed.value, Field{"dismissals", period}.text(), "a list");
    }
    std::vector<Dismissal> rules;
    for (const Json& item : listed.value->items()) {
      Members rule(item);
      const Json* const to = rule.take("to").value;
      rules.push_back({level_in(rule.take("from").value, "from", period),
                       to != nullptr && is_nothing(*to) ? std::nullopt
                                                        : std::optional(level_in(to, "to", period)),
                       level_in(rule.take("downto").value, "down_to", period)});
      rule.add_unread("policy.dismissals.", unread_);
    }
    return rules;
  }

  PeriodPolicy hiring_in(Members& entry, std::size_t period) {
    const auto listed = entry.take("rules");
    const auto s = entry.take(small_s_keys);
    const auto S = entry.take(big_s_keys);
    const bool has_thresholds = s.has_value() || S.has_value();
    if (listed.has_value() && !listed.value->is(Json::Kind::array)) {
      refuse(*listed.value, Field{"rules", period}.text(), "a list");
    }
    if (!listed.has_value() || (has_thresholds && listed.value->items().empty())) {
      return {level_in(s.value, "s", period), level_in(S.value, "S", period)};
    }
    if (has_thresholds) {
      throw InputError(fmt::format("period {} has rules, so its s and S must be null", period));
    }
    std::vector<Rule> rules;
    for (const Json& item : listed.value->items()) {
      Members rule(item);
      rules.push_back({level_in(rule.take("from").value, "from", period),
                       level_in(rule.take("to").value, "to", period),
                       level_in(rule.take("hireupto").value, "hire_up_to", period)});
      rule.add_unread("policy.rules.", unread_);
    }
    return PeriodPolicy::from_rules(rules);
  }

  Policy list_from(const Json& list) {
    if (!list.is(Json::Kind::array)) {
      refuse(list, "policy", "a list with one entry for each period");
    }
    const std::vector<std::string>& names = result_.regimes = regimes_in(list);
    const std::size_t regimes = std::max<std::size_t>(names.size(), 1);
    const std::size_t horizon = list.items().size() / regimes;
    Policy policy(list.items().size());
    std::vector<bool> seen(policy.size());
    std::vector<Level> entries_of_regime(regimes);
    for (std::size_t i = 0; i < policy.size(); ++i) {
      const Json& item = list.items()[i];
      const std::string place = fmt::format("entry {} of the policy", i + 1);
      const bool is_pair = item.is(Json::Kind::array) && item.items().size() == 2;
      if (!is_pair && !item.is(Json::Kind::object)) {
        refuse(item, place, R"(an object such as {"period": 1, "s": 42, "S": 64})");
      }
      Members entry(item);
      const std::string field = "the period of " + place;
      const std::size_t regime = names.empty() ? 0 : regime_of(entry, names, place);
      const auto stated = entry.take("period");
      const Level next = ++entries_of_regime[regime];
      const Level period = stated.has_value() ? level_from(*stated.value, field) : next;
      const auto t = static_cast<std::size_t>(period);
      const std::size_t index = (t - 1) * regimes + regime;
      if (period < 1 || period > static_cast<Level>(horizon) || seen[index]) {
        throw InputError(
            field, std::to_string(period),
            fmt::format("from 1 to {}, with each period once{}", horizon,
                        names.empty() ? "" : " in each of the regimes " + listed(names)));
      }
      seen[index] = true;
      policy[index] = is_pair ? PeriodPolicy{level_in(&item.items().front(), "s", t),
                                             level_in(&item.items().back(), "S", t)}
                              : hiring_in(entry, t);
      policy[index].dismissals = dismissals_in(entry, t);
      entry.add_unread("policy.", unread_);
    }
    result_.periods = horizon;
    return policy;
  }

  ClaimedResult result_;
  std::set<std::string> unread_;
};

}  // namespace

ClaimedResult result_from_json(const Json& object, bool only_policy) {
  if (!object.is(Json::Kind::object)) {
    refuse(object, "a result", "a JSON object such as solve --format json prints");
  }
  ClaimedResult result = ResultReader().read(object, only_policy);
  if (only_policy && !result.defect.empty()) {
    throw InputError(result.defect);
  }
  if (only_policy && !result.policy) {
    throw InputError("policy", "missing", "a list such as solve --format json prints");
  }
  return result;
}

bool is_decision(const Json& item) {
  Members members(item);
  const auto s = members.take(small_s_keys);
  const bool has_list = s.has_value() && s.value->items().size() > 1;
  return item.is(Json::Kind::array) ||
         (!has_list && members.take(policy_keys).value == nullptr &&
          (s.value != nullptr || members.take(big_s_keys).has_value() ||
           members.take("rules").has_value()));
}

}  // namespace headcount::detail

#include <type_traits>
#include <utility>

#include "field/value.hpp"
#include "text.hpp"

// Between FieldValues and each type that a member of InstanceData has.

namespace headcount::detail {
namespace {

template <class Type, class... Types>
constexpr bool is_one_of = (std::is_same_v<Type, Types> || ...);

template <class Item>
constexpr bool is_list_of_pairs =
    is_one_of<Item, std::vector<Shock>, std::vector<NeedScenario>, std::vector<CoverTier>>;

template <class Member>
constexpr bool is_list_of_periods =
    is_one_of<std::remove_const_t<Member>, Needs, std::vector<Level>, std::vector<std::string>>;

template <class Item>
FieldValue value_of(const Item& item) {
  if constexpr (std::is_integral_v<Item>) {
    return {Number(item)};
  } else if constexpr (is_list_of_pairs<Item>) {
    Pairs pairs;
    for (const auto& [first, second] : item) {
      pairs.push_back({first, second});
    }
    return {std::move(pairs)};
  } else {
    return {item};
  }
}

template <class Item>
FieldValue value_of(const std::optional<Item>& item) {
  return item ? value_of(*item) : FieldValue{};
}

template <class Item>
void assign_item(Item& item, const FieldValue& value) {
  if constexpr (std::is_integral_v<Item>) {
    item = static_cast<Item>(whole_number(std::get<Number>(value.content), "a count"));
  } else if constexpr (is_list_of_pairs<Item>) {
    item.clear();
    if (const Pairs* const pairs = std::get_if<Pairs>(&value.content)) {
      for (const auto& [first, second] : *pairs) {
        item.push_back({first, second});
      }
    }
  } else {
    item = std::holds_alternative<Item>(value.content) ? std::get<Item>(value.content) : Item{};
  }
}

template <class Item>
void assign_item(std::optional<Item>& item, const FieldValue& value) {
  item.reset();
  if (std::holds_alternative<Number>(value.content)) {
    assign_item(item.emplace(), value);
  }
}

// The items of a member: its list when it has one for the periods, and otherwise itself.
template <class Member>
auto items_of(Member& member) {
  if constexpr (requires { member.values; }) {
    return std::span(member.values);
  } else if constexpr (is_list_of_periods<Member>) {
    return std::span(member.data(), member.size());
  } else {
    return std::span(&member, 1);
  }
}

template <class Member>
void make_room(Member& member, std::size_t count) {
  if constexpr (requires { member.values; }) {
    member.values.resize(count);
  } else if constexpr (is_list_of_periods<Member>) {
    member.resize(count);
  }
}

}  // namespace

FieldValues load_field(const PlanField& field, const InstanceData& data) {
  FieldValues values;
  const auto load = [&](auto member) {
    for (const auto& item : items_of(data.*member)) {
      values.push_back(value_of(item));
    }
  };
  std::visit(load, field.member);
  return values;
}

void store_field(const PlanField& field, const FieldValues& values, InstanceData& data) {
  const auto store = [&](auto member) {
    make_room(data.*member, values.size());
    std::size_t next = 0;
    for (auto& item : items_of(data.*member)) {
      assign_item(item, values.at(next++));
    }
  };
  std::visit(store, field.member);
}

}  // namespace headcount::detail

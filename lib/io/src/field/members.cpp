#include <type_traits>

#include "field/value.hpp"
#include "text.hpp"

// Between FieldValues and each type that a member of InstanceData has.

namespace headcount::detail {
namespace {

template <class Item>
FieldValue value_of(const Item& item) {
  if constexpr (std::is_integral_v<Item>) {
    return {Number(item)};
  } else {
    return {item};
  }
}

template <class Whole>
FieldValue value_of(const std::optional<Whole>& item) {
  return item ? value_of(*item) : FieldValue{};
}

template <class Item>
void assign_item(Item& item, const FieldValue& value) {
  if constexpr (std::is_integral_v<Item>) {
    item = static_cast<Item>(whole_number(std::get<Number>(value.content), "a count"));
  } else {
    item = std::holds_alternative<Item>(value.content) ? std::get<Item>(value.content) : Item{};
  }
}

template <class Whole>
void assign_item(std::optional<Whole>& item, const FieldValue& value) {
  item.reset();
  if (std::holds_alternative<Number>(value.content)) {
    assign_item(item.emplace(), value);
  }
}

// The items of a member: its list when it has one for the periods, and otherwise itself.
template <class Member>
auto items_of(Member& member) {
  using Plain = std::remove_const_t<Member>;
  if constexpr (requires { member.values; }) {
    return std::span(member.values);
  } else if constexpr (std::is_same_v<Plain, Needs> ||
                       std::is_same_v<Plain, std::vector<std::string>>) {
    return std::span(member.data(), member.size());
  } else {
    return std::span(&member, 1);
  }
}

template <class Member>
void make_room(Member& member, std::size_t count) {
  if constexpr (requires { member.values; }) {
    member.values.resize(count);
  } else if constexpr (std::is_same_v<Member, Needs> ||
                       std::is_same_v<Member, std::vector<std::string>>) {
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

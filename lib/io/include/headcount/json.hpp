#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <headcount/fields.hpp>
#include <headcount/results.hpp>

/// \file
/// JSON values, and the shapes that results take in them.

namespace headcount {

/// A JSON value whose objects keep their order and whose numbers keep their digits.
class Json {
 public:
  /// `absent` is a member that is left out of its object, where `null` is written.
  enum class Kind { absent, null, boolean, number, string, array, object };

  Json() = default;
  Json(std::nullptr_t) {}
  template <std::same_as<bool> Bool>
  Json(Bool value) : Json(Kind::boolean, value ? "true" : "false") {}
  template <std::integral Integer>
  requires(!std::same_as<Integer, bool>) Json(Integer value)
      : Json(Kind::number, std::to_string(value)) {}
  /// The shortest digits that read back as `value`, or null when it is not finite.
  Json(double value);
  Json(std::string text) : Json(Kind::string, std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

  static Json absent() { return {Kind::absent, {}}; }
  static Json number(std::string digits) { return {Kind::number, std::move(digits)}; }
  static Json array(std::vector<Json> items = {});
  static Json object(std::vector<std::pair<std::string, Json>> members = {});

  /// Adds to the end of an array, or of an object.
  void push(Json item) { items_.push_back(std::move(item)); }
  void add(std::string key, Json value);

  /// Makes room for that many items or members.
  void reserve(std::size_t count);

  /// Adds a member to the end, and drops any earlier one of that name.
  void set(std::string key, Json value);

  Kind kind() const { return kind_; }
  bool is(Kind kind) const { return kind_ == kind; }
  bool has_value() const { return !is(Kind::absent) && !is(Kind::null); }

  /// A string's content, or the spelling of a number or a boolean.
  const std::string& text() const { return text_; }

  /// The items of an array, or the values of an object, which `keys` names.
  const std::vector<Json>& items() const { return items_; }
  const std::vector<std::string>& keys() const { return keys_; }

  /// The member of that name, unless it is missing or null.
  const Json* find(std::string_view key) const;

  /// The value on one line. Bytes that are not UTF-8 become U+FFFD.
  std::string dump() const;

 private:
  Json(Kind kind, std::string text) : kind_(kind), text_(std::move(text)) {}
  void append_to(std::string& out) const;

  Kind kind_ = Kind::null;
  std::string text_;
  std::vector<Json> items_;
  std::vector<std::string> keys_;
};

/// `bound` or its outer neighbour, such that its shortest decimal is a bound too.
double decimal_lower_bound(double bound);
double decimal_upper_bound(double bound);

/// The plan, as `to_json` of <headcount/write.hpp> prints it.
Json instance_json(const Instance& instance);

/// One field of it, even where that has its default.
Json field_json(const Instance& instance, const PlanField& field);

/// The label of the period at `index`, from 0, or absent.
Json label_json(const Instance& instance, std::size_t index);

/// The name of the regime at `index`, from 0, or absent when the plan has none.
Json regime_json(const Instance& instance, std::size_t index);

/// The list of `{"period", "label", "regime", "s", "S", "rules", "dismissals"}`. Throws as
/// `validate` does.
Json policy_json(const Instance& instance, const Policy& policy);

/// The members of a solution's JSON that come before its policy.
Json summary_json(const Instance& instance, std::string_view arithmetic, double expected_cost);
Json summary_json(const Instance& instance, const CertifiedSolution& solution);

}  // namespace headcount

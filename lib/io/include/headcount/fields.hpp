#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <headcount/instance.hpp>

/// \file
/// The fields of a plan, each declared once. JSON keys, sheet columns, flags and the writer are all
/// made from these records, and so can a binding's keywords be.

namespace headcount {

/// What one value of a field is.
enum class FieldKind {
  text,
  staff,   ///< A whole number of people.
  limit,   ///< The same, or none.
  period,  ///< A period counted from 1, or none.
  rate,    ///< A number that may be written as a percentage.
  money,
  shocks,          ///< A list of factors and their probabilities.
  need_scenarios,  ///< The same.
  cover,           ///< A list of shares and their factors.
  duration,        ///< A whole number of periods, which may be written as "3 months".
  regimes,
  regime,  ///< The name of one of them, or none.
};

/// How many values a field has. A list for the `first_periods` may stop early.
enum class FieldCount { one, one_or_each_period, each_period, first_periods };

/// Where each number of a field must lie.
enum class FieldRange { any, not_negative, probability, positive_probability };

/// One field of a plan.
struct PlanField {
  template <class... Types>
  using MemberOfType = std::variant<Types InstanceData::*...>;
  using Member = MemberOfType<std::string, std::vector<std::string>, Needs, Level, Number,
                              PerPeriod, HireLimits, std::vector<Shock>, std::optional<std::size_t>,
                              std::vector<NeedScenario>, std::vector<CoverTier>, std::size_t,
                              std::vector<Level>, OptionalPerPeriod, std::vector<Regime>>;

  std::string_view name;  ///< The JSON key, and the name of the member.
  Member member;
  FieldKind kind = FieldKind::text;
  FieldCount count = FieldCount::one;
  FieldRange range = FieldRange::any;
  bool required = false;  ///< Otherwise its default is that of InstanceData.
  bool accrues = false;   ///< It grows with the period's length, so it may be given per year.
  std::string_view help{};
  std::vector<std::string_view> spellings{};  ///< Other headings that a sheet may give it.
  /// Sheets use such words in other senses, so only `name` itself, letter for letter, heads its
  /// column. A heading like that or like one of the `spellings` gets a note.
  bool only_by_name = false;

  /// Such as "--fixed-cost".
  std::string flag() const;
};

/// Every field, in the order of InstanceData.
std::span<const PlanField> plan_fields();

/// The field with exactly that name, or null.
const PlanField* find_field(std::string_view name);

}  // namespace headcount

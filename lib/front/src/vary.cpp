#include <front/vary.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include <headcount/advice.hpp>
#include <headcount/error.hpp>
#include <headcount/read.hpp>
#include <headcount/write.hpp>

namespace headcount::front {
namespace {

Instance with_value(const Instance& base, const Provenance& provenance, const PlanField& field,
                    std::string value) {
  const std::string place = fmt::format("with {}={}: ", field.name, printable(value.substr(0, 60)));
  if (field.count == FieldCount::each_period && !value.starts_with('[')) {
    value = fmt::format("[{}]", fmt::join(std::vector(base.horizon(), value), ","));
  }
  ReadOptions options{.format = InputFormat::json};
  options.overrides.text[std::string(field.name)] = value;
  if (provenance.periods_per_year > 0) {
    options.periods_per_year = provenance.periods_per_year;
  }
  try {
    return read_instance(to_json(base), options);
  } catch (const LimitError& error) {
    throw LimitError(place + error.what());
  } catch (const InputError& error) {
    throw InputError(place + error.what());
  }
}

std::optional<double> loss_of(const ClaimedResult& base, const Instance& plan,
                              Arithmetic arithmetic, const Control& control) {
  try {
    const Policy policy = base.policy_for(plan).value_or(Policy{});
    const std::optional<double> percent = price_in(arithmetic, plan, policy, control).gap_percent;
    return percent ? std::optional(*percent / 100) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // Such as a policy that dismisses, where nobody may be dismissed.
  } catch (const LimitError&) {
    return std::nullopt;  // Such as one whose cost is only known to lie in a range.
  }
}

}  // namespace

const PlanField& field_to_vary(std::string name) {
  std::ranges::replace(name, '-', '_');
  std::vector<std::string_view> names;
  for (const PlanField& field : plan_fields()) {
    if (field.kind != FieldKind::text) {
      if (field.name == name) {
        return field;
      }
      names.push_back(field.name);
    }
  }
  throw InputError("the field to vary", fmt::format("\"{}\"", printable(name)),
                   fmt::format("one of {}", fmt::join(names, ", ")));
}

Json Variation::members(const PlanField& field) const {
  return Json::object(
      {{"varied", Json::object({{"field", field.name}, {"value", field_json(plan, field)}})},
       {"first_change", first_change(plan, solved.policy())},
       {"base_policy_loss", base_policy_loss}});
}

std::vector<Variation> vary(Arithmetic arithmetic, const Instance& base,
                            const Provenance& provenance, const PlanField& field,
                            const std::vector<std::string>& values, const Control& control) {
  const Provenance varied{provenance.periods_per_year,
                          provenance.assumes_initial_staff && field.name != "initial_staff"};
  std::vector<Variation> variations;
  variations.reserve(values.size());
  for (const std::string& value : values) {
    variations.push_back({with_value(base, provenance, field, value), varied, {}});
  }
  ClaimedResult own{.policy = solve_in(arithmetic, base, control).policy(),
                    .periods = base.horizon()};
  for (const Regime& regime : base.data().regimes) {
    own.regimes.push_back(regime.name);
  }
  for (Variation& each : variations) {
    each.solved = solve_in(arithmetic, each.plan, control);
    each.base_policy_loss = loss_of(own, each.plan, arithmetic, control);
  }
  return variations;
}

}  // namespace headcount::front

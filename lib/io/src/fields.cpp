#include "fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/error.hpp>

namespace headcount::detail {

const PerPeriodField* per_period_field(std::string_view name) {
  const auto* const found = std::find_if(per_period_fields.begin(), per_period_fields.end(),
                                         [name](const auto& field) { return field.name == name; });
  return found == per_period_fields.end() ? nullptr : found;
}

bool supplies(const Overrides& overrides, std::string_view name) {
  if (const PerPeriodField* field = per_period_field(name)) {
    return (overrides.*field->supplied).has_value();
  }
  return (name == "name" && overrides.name) ||
         (name == "required_staff" && overrides.required_staff) ||
         (name == "initial_staff" && overrides.initial_staff) ||
         (name == "discount" && overrides.discount);
}

Instance complete(InstanceData data, const Overrides& overrides, std::string_view hint) {
  data.name = overrides.name.value_or(data.name);
  data.required_staff = overrides.required_staff.value_or(data.required_staff);
  data.initial_staff = overrides.initial_staff.value_or(data.initial_staff);
  data.discount = overrides.discount.value_or(data.discount);
  const auto require = [hint](std::string_view name, bool missing) {
    if (missing) {
      std::string flag(name);
      std::replace(flag.begin(), flag.end(), '_', '-');
      throw InputError(fmt::format("{} is missing, but must be in the input or given by --{}{}",
                                   name, flag, hint));
    }
  };
  require("required_staff", data.required_staff.empty());
  for (const PerPeriodField& field : per_period_fields) {
    PerPeriod& given = data.*field.data;
    given = (overrides.*field.supplied).value_or(given);
    require(field.name, given.values.empty());
  }
  return Instance(std::move(data));
}

}  // namespace headcount::detail

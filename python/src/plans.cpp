#include <nanobind/stl/map.h>

#include <map>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>

#include <headcount/fields.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/read.hpp>
#include <headcount/words.hpp>
#include <headcount/write.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

template <class Plain>
nb::object field_to_python(const Plain& value) {
  return nb::cast(value);
}

nb::object field_to_python(const Number& value) { return number_to_python(to_rational(value)); }

nb::object field_to_python(const std::optional<Number>& value) {
  return value ? field_to_python(*value) : nb::none();
}

template <class Pair>
requires std::is_same_v<Pair, Shock> || std::is_same_v<Pair, NeedScenario> ||
    std::is_same_v<Pair, CoverTier>
        nb::object field_to_python(const Pair& pair) {
  const auto& [first, second] = pair;
  return nb::make_tuple(field_to_python(first), field_to_python(second));
}

nb::object field_to_python(const Regime& regime);

template <class Item>
nb::object field_to_python(const std::vector<Item>& items) {
  nb::list list;
  for (const Item& item : items) {
    list.append(field_to_python(item));
  }
  return nb::tuple(list);
}

nb::object field_to_python(const Regime& regime) {
  return nb::make_tuple(regime.name, field_to_python(regime.next),
                        field_to_python(regime.need_factor),
                        field_to_python(regime.turnover_factor));
}

template <class Item>
nb::object one_or_each(const std::vector<Item>& items) {
  if (items.empty()) {
    return nb::none();
  }
  return items.size() == 1 ? field_to_python(items.front()) : field_to_python(items);
}

nb::object field_to_python(const Needs& needs) {
  return field_to_python(static_cast<const std::vector<Level>&>(needs));
}
nb::object field_to_python(const PerPeriod& each) { return one_or_each(each.values); }
nb::object field_to_python(const HireLimits& each) { return one_or_each(each.values); }
nb::object field_to_python(const OptionalPerPeriod& each) { return one_or_each(each.values); }

nb::dict fields_of(const Instance& plan) {
  nb::dict fields;
  for (const PlanField& field : plan_fields()) {
    fields[nb::cast(field.name)] =
        std::visit([&](auto member) { return field_to_python(plan.data().*member); }, field.member);
  }
  return fields;
}

nb::list periods_of(const Instance& plan) {
  nb::list periods;
  for (const Period& period : plan.periods()) {
    periods.append(nb::make_tuple(
        period.required_staff, field_to_python(period.turnover), field_to_python(period.survival),
        field_to_python(period.fixed_cost), field_to_python(period.hire_cost),
        field_to_python(period.salary), field_to_python(period.penalty), period.hire_limit,
        field_to_python(period.acceptance), field_to_python(period.workload_turnover)));
  }
  return periods;
}

std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

/// Each plan with its origin, and the notes.
using Reading = std::pair<std::vector<std::pair<Instance, Origin>>, std::vector<std::string>>;

Reading read_all(std::string_view bytes, ReadOptions options) {
  Reading reading;
  options.note = [&reading](const std::string& note) { reading.second.push_back(printable(note)); };
  const InstanceReader reader(bytes, options);
  for (std::size_t i = 0; i < reader.size(); ++i) {
    const auto placed = [&](const Error& error) {
      return (reader.is_batch() ? reader.place(i) + ": " : "") + error.what();
    };
    try {
      Provenance provenance;
      Instance plan = reader.read(i, provenance);
      for (const std::string& warning : provenance.warnings) {
        options.note("warning: " + warning);  // An Origin does not keep it.
      }
      reading.first.emplace_back(
          std::move(plan), Origin(provenance.periods_per_year, provenance.assumes_initial_staff));
    } catch (const LimitError& error) {
      throw LimitError(placed(error));
    } catch (const InputError& error) {
      throw InputError(placed(error));
    }
  }
  return reading;
}

Reading read_plans(const nb::bytes& content, const nb::bytes& path,
                   const std::optional<std::pair<nb::bytes, std::string>>& history,
                   const FileChoices& choices, std::map<std::string, std::string> overrides) {
  ReadOptions options = read_options(path, choices);
  options.overrides.text = std::move(overrides);
  if (history) {
    options.history = HistoryFile{std::string(view_of(history->first)), history->second};
  }
  return in_background(
      [bytes = std::string(view_of(content)), options] { return read_all(bytes, options); });
}

}  // namespace

void bind_plans(nb::module_& core) {
  const nb::class_<Instance> plan_type(core, "Plan");  // Making it registers it.
  core.def("plan_from_json",
           [](std::string_view json, int round_staff, std::optional<int> periods_per_year) {
             return read_all(json, {.format = InputFormat::json,
                                    .round_staff = static_cast<StaffRounding>(round_staff),
                                    .periods_per_year = periods_per_year});
           });
  core.def("review", [](const Instance& plan, const Origin& origin) {
    return review(plan, provenance_from(origin));
  });
  core.def("plan_json", [](const Instance& plan) { return to_json(plan); });
  core.def("fields", &fields_of);
  core.def("regime_names", [](const Instance& plan) {
    nb::list names;
    for (const Regime& regime : plan.data().regimes) {
      names.append(regime.name);
    }
    return names;
  });
  core.def("periods", &periods_of);
  core.def("extensions", &extensions);
  core.def("guarantees_s_S", &guarantees_s_S);
  core.def("cost_is_per_cycle", &cost_is_per_cycle);
  core.def("level_bounds", [](const Instance& plan, const Run& run) {
    return without_gil(run, [&](const Control& control) { return level_bounds(plan, control); });
  });

  core.def("change", [](std::string_view json, Level staff, std::optional<Level> limit) {
    return read_policy(json).at(0).change(staff, limit);
  });

  core.def("read_plans", &read_plans);
  core.def("read_file", [](const nb::bytes& path) {
    const std::string content =
        in_background([name = std::string(view_of(path))] { return read_file(name); });
    return nb::bytes(content.data(), content.size());
  });
  core.def("write_file", [](const nb::bytes& path, std::string_view content) {
    const std::string name(view_of(path));
    const ReleasedGil released;
    write_file(name, content);
  });
  core.def("read_policy", [](const nb::bytes& content) {
    const nb::list decisions = policy_to_python(read_policy(view_of(content)));
    return nb::make_tuple(decisions, read_policies(view_of(content)).at(0).regimes);
  });
  core.def("read_numbers", [](const nb::bytes& content) {
    return field_to_python(read_numbers(view_of(content)));
  });
}

}  // namespace headcount::python

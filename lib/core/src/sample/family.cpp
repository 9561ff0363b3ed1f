#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>

#include "sample/editable_plan.hpp"

// The ranges of a family, and random steps within them.

namespace headcount {
namespace detail {
namespace {

/// A column's values run from 0 to `cells / per_unit`, and a step ends on a multiple of
/// `1 / per_unit`.
struct Scale {
  std::string_view name;
  EditablePlan::Column EditablePlan::*column;
  Level per_unit;
  Level cells;
};

// A planted tie can take K up to the highest penalty drawn times the need, and the penalty up to
// c / q + h.
std::vector<Scale> scales(const gen::InstanceOptions& options) {
  const Level need = options.max_need;
  std::vector<Scale> all{
      {"required_staff", &EditablePlan::need, 1, need},
      {"turnover", &EditablePlan::turnover, 20, 20},
      {"fixed_cost", &EditablePlan::fixed_cost, 2, 2 * std::max<Level>(32 * need, 4)},
      {"hire_cost", &EditablePlan::hire_cost, 2, 2 * 4},
      {"salary", &EditablePlan::salary, 2, 2 * 5},
      {"penalty", &EditablePlan::penalty, 1, 45}};
  if (options.hire_limit) {
    all.push_back(
        {"hire_limit", &EditablePlan::limit_plus_one, 1, std::min(need + 1, max_level) + 1});
  }
  if (options.acceptance) {
    all.push_back({"acceptance", &EditablePlan::declined, 20, 15});
  }
  if (options.workload_turnover) {
    all.push_back({"workload_turnover", &EditablePlan::workload, 20, 30});
  }
  if (options.forecast_error) {
    all.push_back({"forecast_error", &EditablePlan::forecast_error, 20, 4});
  }
  if (options.service_level) {
    all.push_back({"service_level", &EditablePlan::service, 10, 9});
  }
  if (options.dismissal_cost) {
    all.push_back({"dismissal_cost", &EditablePlan::dismissal_plus_one, 1, 17});
  }
  return all;
}

/// Short steps are the most likely, and any length can occur.
Rational stepped(const Rational& value, const Scale& scale, Dice& dice) {
  const Level longest = std::max<Level>(scale.cells >> dice.between(0, 6), 1);
  const Level length = dice.between(1, longest);
  const Integer cell = numerator(value) * scale.per_unit / denominator(value);
  const Integer moved = cell + (dice.one_in(2) ? length : -length);
  return Rational(std::clamp<Integer>(moved, 0, scale.cells)) / scale.per_unit;
}

void change_column(EditablePlan& plan, const Scale& scale, Dice& dice) {
  EditablePlan::Column& values = plan.*scale.column;
  Rational& chosen = values[dice.below(values.size())];
  const Rational before = chosen;
  const Rational after =
      dice.one_in(8) ? values[dice.below(values.size())] : stepped(before, scale, dice);
  if (scale.column != &EditablePlan::need && dice.one_in(2)) {
    std::replace(values.begin(), values.end(), before, after);
  }
  chosen = after;
}

/// A change to anything but a column.
void change_structure(EditablePlan& plan, const gen::InstanceOptions& options, Dice& dice) {
  const std::size_t t = dice.below(plan.horizon());
  const bool has_lists =
      options.need_scenarios || options.cover || options.lead_time || options.regimes;
  const Level kind = dice.between(0, has_lists ? 9 : 5);
  if (kind == 0 && plan.horizon() > 1) {
    plan.drop_period(t);
  } else if (kind == 1 && plan.horizon() < options.max_periods) {
    for (const auto column : plan_columns) {
      EditablePlan::Column& values = plan.*column;
      values.insert(values.begin() + static_cast<std::ptrdiff_t>(t), Rational(values[t]));
    }
  } else if (kind == 2 && options.turnover_shocks) {
    plan.shocks = draw_shocks(dice);
  } else if (kind == 3 && options.repeat_from) {
    plan.cycle = t + 1;
  } else if (kind == 4) {
    plan.initial_staff = dice.between(0, options.max_initial_staff);
  } else if (kind == 6 && options.need_scenarios) {
    plan.needs = draw_need_scenarios(dice);
  } else if (kind == 7 && options.cover) {
    draw_cover(plan, dice);
  } else if (kind == 8 && options.lead_time) {
    plan.incoming = draw_incoming(dice);
  } else if (kind == 9 && options.regimes) {
    draw_regimes(plan, dice);
  } else {
    plan.discount = dice.one_in(2) ? 1 : Rational(dice.between(5, 9)) / 10;
  }
}

}  // namespace

void check_options(const gen::InstanceOptions& options) {
  require_option<std::size_t>("max_periods", options.max_periods, 1, max_periods);
  require_option<Level>("max_need", options.max_need, 0, max_level);
  require_option<Level>("max_initial_staff", options.max_initial_staff, 0, max_level);
}

}  // namespace detail

void gen::allow(InstanceOptions& options, std::string_view name) {
  using Switch = std::pair<std::string_view, bool InstanceOptions::*>;
  std::vector<std::string_view> names;
  for (const auto& [known, member] :
       {Switch{"hire_limit", &InstanceOptions::hire_limit},
        Switch{"acceptance", &InstanceOptions::acceptance},
        Switch{"workload_turnover", &InstanceOptions::workload_turnover},
        Switch{"turnover_shocks", &InstanceOptions::turnover_shocks},
        Switch{"repeat_from", &InstanceOptions::repeat_from},
        Switch{"forecast_error", &InstanceOptions::forecast_error},
        Switch{"need_scenarios", &InstanceOptions::need_scenarios},
        Switch{"cover", &InstanceOptions::cover}, Switch{"lead_time", &InstanceOptions::lead_time},
        Switch{"service_level", &InstanceOptions::service_level},
        Switch{"dismissal_cost", &InstanceOptions::dismissal_cost},
        Switch{"regimes", &InstanceOptions::regimes},
        Switch{"rising_fixed_cost", &InstanceOptions::fixed_cost_may_rise}}) {
    if (known == name) {
      options.*member = true;
      return;
    }
    names.push_back(known);
  }
  throw InputError("the field to draw", fmt::format("\"{}\"", name),
                   fmt::format("one of {}", fmt::join(names, ", ")));
}

std::vector<gen::FieldRange> gen::ranges(const InstanceOptions& options) {
  using detail::EditablePlan;
  detail::check_options(options);
  std::vector<FieldRange> all{{"periods", 1, options.max_periods}};
  for (const auto& [name, column, per_unit, cells] : detail::scales(options)) {
    const Rational most = Rational(cells) / per_unit;
    all.push_back(column == &EditablePlan::declined
                      ? FieldRange{name, to_number(1 - most), 1}
                      : FieldRange{name, 0,
                                   to_number(column == &EditablePlan::limit_plus_one ||
                                                     column == &EditablePlan::dismissal_plus_one
                                                 ? most - 1
                                                 : most)});
  }
  all.push_back({"initial_staff", 0, options.max_initial_staff});
  all.push_back({"discount", "0.5", 1});
  if (options.turnover_shocks) {
    all.push_back({"shock_factor", 0, detail::highest_shock_factor});
  }
  if (options.repeat_from) {
    all.push_back({"repeat_from", 1, options.max_periods});
  }
  for (const auto& [wanted, range] :
       {std::pair(options.need_scenarios, FieldRange{"need_scenarios", 0, 3}),
        std::pair(options.cover, FieldRange{"cover", 0, 2}),
        std::pair(options.lead_time, FieldRange{"lead_time", 0, detail::longest_lead_time}),
        std::pair(options.regimes, FieldRange{"regimes", 0, 3})}) {
    if (wanted) {
      all.push_back(range);
    }
  }
  return all;
}

Instance gen::nearby_instance(const Instance& instance, const InstanceOptions& options,
                              std::uint64_t seed) {
  using namespace detail;
  const DefaultFloatingPoint floating_point;
  check_options(options);
  const std::vector<Scale> columns = scales(options);
  const EditablePlan original = EditablePlan::of(instance);
  Dice dice(seed);
  constexpr int tries = 64;
  for (int i = 0; i < tries; ++i) {
    EditablePlan plan = original;
    if (const std::size_t kind = dice.below(columns.size() + 1); kind < columns.size()) {
      change_column(plan, columns[kind], dice);
    } else {
      change_structure(plan, options, dice);
    }
    if (!options.fixed_cost_may_rise && !plan.keeps_promises(options)) {
      plan.level_fixed_cost();
    }
    if (plan != original && plan.keeps_promises(options)) {
      return plan.build();
    }
  }
  return detail::draw_instance(options, dice);
}

}  // namespace headcount

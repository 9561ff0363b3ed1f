#include <headcount/fields.hpp>

#include <algorithm>

namespace headcount {

std::string PlanField::flag() const {
  std::string text = "--" + std::string(name);
  std::replace(text.begin(), text.end(), '_', '-');
  return text;
}

// A heading may add a unit or a word such as "staff" or "rate" to a spelling: see
// layout/heading.cpp. An optional field has few spellings, since a wrong match would change a plan
// that is complete.
std::span<const PlanField> plan_fields() {
  // It is never destroyed, since a host's threads may still read plans while the process exits.
  static const auto& fields = *new std::vector<PlanField>{
      {.name = "name",
       .member = &InstanceData::name,
       .help = "The name of the plan",
       .spellings = {"team",      "site",        "department",  "dept",     "ward",
                     "location",  "store",       "branch",      "unit",     "business unit",
                     "division",  "region",      "office",      "plant",    "depot",
                     "facility",  "clinic",      "hospital",    "centre",   "center",
                     "warehouse", "cost centre", "cost center", "role",     "job",
                     "job title", "position",    "group",       "scenario", "area",
                     "queue",     "crew",        "staff group", "agency",   "school"}},
      {.name = "required_staff",
       .member = &InstanceData::required_staff,
       .kind = FieldKind::staff,
       .count = FieldCount::each_period,
       .range = FieldRange::not_negative,
       .required = true,
       .help = "The need in each period",
       .spellings = {"required", "requirement", "requirements", "req", "need", "needs", "needed",
                     "demand", "target staff", "target headcount", "target fte", "staff target",
                     "staffing target", "headcount target", "fte target", "planned staff",
                     "planned headcount", "planned fte"}},
      {.name = "turnover",
       .member = &InstanceData::turnover,
       .kind = FieldKind::rate,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::probability,
       .required = true,
       .accrues = true,
       .help = "The chance of leaving in a period, such as 0.1, 10% or 36%/year",
       .spellings = {"attrition", "churn", "quit rate", "leaving rate", "leaver rate",
                     "separation rate", "wastage"}},
      {.name = "fixed_cost",
       .member = &InstanceData::fixed_cost,
       .kind = FieldKind::money,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .required = true,
       .help = "Paid in each period with any hire",
       .spellings = {"fixed costs", "fixed hiring cost", "fixed recruitment cost", "setup cost",
                     "campaign cost"}},
      {.name = "hire_cost",
       .member = &InstanceData::hire_cost,
       .kind = FieldKind::money,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .required = true,
       .help = "Paid for each hire",
       .spellings = {"cost per hire", "hiring cost", "recruitment cost", "recruiting cost",
                     "variable hiring cost"}},
      {.name = "salary",
       .member = &InstanceData::salary,
       .kind = FieldKind::money,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .required = true,
       .accrues = true,
       .help = "Paid for each employee who stays",
       .spellings = {"wage", "pay", "cost per employee", "cost per fte", "cost per head"}},
      {.name = "penalty",
       .member = &InstanceData::penalty,
       .kind = FieldKind::money,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .required = true,
       .accrues = true,
       .help = "Paid for each employee short of the need",
       .spellings = {"penalty cost", "shortage cost", "shortage penalty", "shortfall cost",
                     "understaffing cost", "vacancy cost", "cost per vacancy"}},
      {.name = "initial_staff",
       .member = &InstanceData::initial_staff,
       .kind = FieldKind::staff,
       .range = FieldRange::not_negative,
       .help = "The staff before the first hire (default 0)",
       .spellings = {"initial headcount", "initial fte", "starting", "opening", "current",
                     "present staff", "existing staff", "beginning staff", "beginning headcount",
                     "staff in post"}},
      {.name = "discount",
       .member = &InstanceData::discount,
       .kind = FieldKind::rate,
       .range = FieldRange::positive_probability,
       .help = "The weight of the next period's costs (default 1)",
       .spellings = {"discount factor"}},
      {.name = "labels",
       .member = &InstanceData::labels,
       .count = FieldCount::each_period,
       .help = "A name for each period, such as Jan",
       .spellings = {"period", "label", "date", "day", "week", "month", "quarter", "year"}},
      {.name = "hire_limit",
       .member = &InstanceData::hire_limit,
       .kind = FieldKind::limit,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .help = "The most offers in a period, or null for no limit (the default)",
       .spellings = {"hiring limit", "hiring cap", "max hires", "maximum hires", "max offers"}},
      {.name = "acceptance",
       .member = &InstanceData::acceptance,
       .kind = FieldKind::rate,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::positive_probability,
       .help = "The chance that an offer is accepted (default 1)",
       .spellings = {"offer acceptance"}},
      {.name = "workload_turnover",
       .member = &InstanceData::workload_turnover,
       .kind = FieldKind::rate,
       .count = FieldCount::one_or_each_period,
       .range = FieldRange::not_negative,
       .accrues = true,
       .help = "Extra turnover, times the share of the need that is unmet (default 0)"},
      {.name = "turnover_shocks",
       .member = &InstanceData::turnover_shocks,
       .kind = FieldKind::shocks,
       .help = "Factors of turnover and their chances, such as 1:0.9,3:0.1 (default none)",
       .spellings = {"shocks"}},
      {.name = "repeat_from",
       .member = &InstanceData::repeat_from,
       .kind = FieldKind::period,
       .help = "The period that follows the last, for ever (by default the plan ends)"},
  };
  return fields;
}

const PlanField* find_field(std::string_view name) {
  for (const PlanField& field : plan_fields()) {
    if (field.name == name) {
      return &field;
    }
  }
  return nullptr;
}

}  // namespace headcount

#include <headcount/review.hpp>

#include <array>
#include <utility>

#include <headcount/detail/floating_point.hpp>

#include "calendar/dates.hpp"
#include "review/subject.hpp"
#include "text.hpp"

namespace headcount {
namespace {

// Researchers use odd numbers on purpose, and their plans have no calendar.
enum class Scope { plans_with_calendar, all_plans };

struct Concern {
  detail::Warning (*warning)(const detail::Subject&);
  Scope scope;
};

constexpr std::array concerns{
    Concern{detail::no_need, Scope::plans_with_calendar},
    Concern{detail::salary_above_penalty, Scope::plans_with_calendar},
    Concern{detail::tiny_salary, Scope::plans_with_calendar},
    Concern{detail::turnover_as_count, Scope::plans_with_calendar},
    Concern{detail::vast_turnover, Scope::plans_with_calendar},
    Concern{detail::uneven_periods, Scope::plans_with_calendar},
    Concern{detail::share_as_percentage, Scope::plans_with_calendar},
    Concern{detail::missed_service_level, Scope::all_plans},
    Concern{detail::abandoned_peak, Scope::all_plans},
    Concern{detail::distant_long_run, Scope::all_plans},
};

}  // namespace

std::string detail::quoted_period(const Instance& plan, std::size_t index) {
  const std::vector<std::string>& labels = plan.data().labels;
  return labels.empty() ? "period " + std::to_string(index + 1) : in_quotes(labels[index]);
}

std::vector<std::string> review(const Instance& instance, const Provenance& provenance,
                                const Answer& answer) {
  const detail::DefaultFloatingPoint floating_point;
  for (const Policy* const policy : {answer.optimal_policy, answer.given_policy}) {
    if (policy != nullptr) {
      validate(*policy, instance);
    }
  }
  const std::vector<std::string>& labels = instance.data().labels;
  const bool labels_tell = !labels.empty() && provenance.periods_per_year <= 0;
  const detail::Subject subject{
      instance, answer,
      labels_tell ? detail::periods_per_year(labels) : provenance.periods_per_year};
  std::vector<std::string> warnings = provenance.warnings;
  for (const auto& [warning, scope] : concerns) {
    if (detail::Warning text =
            subject.has_calendar() || scope == Scope::all_plans ? warning(subject) : std::nullopt) {
      warnings.push_back(std::move(*text));
    }
  }
  return warnings;
}

}  // namespace headcount

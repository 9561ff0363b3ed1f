#include "forbidden.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include <headcount/detail/steps.hpp>

namespace headcount::detail {
namespace {

/// The levels that a regime may come with. It is empty if the regime cannot come.
struct Reachable {
  Level lowest = 2 * max_level;
  Level highest = -1;

  void add(Level from, Level to) { *this = {std::min(lowest, from), std::max(highest, to)}; }
};

}  // namespace

std::string forbidden_choice(const Instance& instance, const Policy& policy,
                             const Control& control) {
  if (instance.data().service_level.values.empty()) {
    return {};
  }
  const Model model = model_to_optimise(instance, control);
  const Model given = translate(instance);
  const Level top = policy_steps(given, policy).front().top;
  std::vector<Reachable> now(model.regimes());
  now[model.initial_regime].add(model.initial_staff, model.initial_staff);
  for (std::size_t t = 1; t <= model.horizon(); ++t) {
    std::vector<Reachable> next(model.regimes());
    const Policy decisions = model.decisions(policy, t);
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      const auto& [own, leaving, choices] = model.stage(t, i);
      if (model.repeat_from) {
        now[i].add(0, std::max(top, model.initial_staff));
      }
      Reachable after;
      for (Level x = now[i].lowest; x <= now[i].highest; ++x) {
        const Level change = decisions[i].change(x, choices.limit);
        if (change < 0 ? x + change < choices.floor.staff : change < choices.fewest_offers(x)) {
          return fmt::format(
              "in period {}{}, what it does with {} staff misses the service level", t,
              model.regimes() > 1 ? " and the regime " + instance.data().regimes[i].name : "", x);
        }
        after.add(x + (choices.acceptance ? std::min<Level>(change, 0) : change), x + change);
      }
      const bool all_stay = leaving.chance_at(after.lowest).leave == 0;
      for (std::size_t j = 0; after.highest >= 0 && j < model.regimes(); ++j) {
        if (model.switching[i][j] > 0) {
          next[j].add(all_stay ? after.lowest : 0,
                      leaving.chance_at(max_level).stay == 0 ? 0 : after.highest);
        }
      }
    }
    now = std::move(next);
  }
  return {};
}

}  // namespace headcount::detail

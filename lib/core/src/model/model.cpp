#include <headcount/detail/model.hpp>

#include <iterator>

#include "numbers/number_value.hpp"

namespace headcount::detail {

std::optional<std::size_t> Model::after(std::size_t t, std::size_t count) const {
  if (t + count <= horizon()) {
    return t + count;
  }
  return repeat_from ? std::optional(*repeat_from + (t + count - *repeat_from) % cycle())
                     : std::nullopt;
}

Policy Model::decisions(const Policy& policy, std::size_t t) const {
  if (policy.size() == horizon()) {
    Policy in_each(regimes(), policy[t - 1]);
    return in_each;
  }
  const auto those = std::span(policy).subspan((t - 1) * regimes(), regimes());
  return {those.begin(), those.end()};
}

bool Model::fixed_cost_does_not_rise(std::size_t t) const {
  const auto fixed_cost = [](const Stage& each) -> const Rational& {
    return exact(each.choices.fixed_cost);
  };
  return std::ranges::all_of(period(t), [&](const Stage& now) {
    return std::ranges::all_of(period(after(t).value_or(t)), [&](const Stage& next) {
      return fixed_cost(now) >= fixed_cost(next) ||
             fixed_cost(now) >= exact(discount) * fixed_cost(next);
    });
  });
}

std::size_t Model::k_convex_from() const {
  const auto keeps_convexity = [](const Stage& each) {
    return each.choices.keeps_k_convexity() && each.leaving.calm() == 0;
  };
  // Where no hire could start in time, C is 0 whatever the choices.
  std::size_t t = repeat_from ? horizon() : horizon() - std::min(lead_time, horizon());
  while (t >= 1 && fixed_cost_does_not_rise(t) && std::ranges::all_of(period(t), keeps_convexity)) {
    --t;
  }
  return (repeat_from && t >= *repeat_from ? horizon() : t) + 1;
}

Level Model::peak_need() const {
  Level peak = lead_time > 0 ? 1 : 0;  // A delayed cost has its slope measured below the bound.
  for (const Stage& each : stages) {
    peak = std::max({peak, each.own.shortage.level_at_rate(0.5), each.leaving.calm(),
                     each.choices.highest_forced()});
  }
  return peak;
}

std::size_t Model::shortest_cycle() const {
  const auto whole = static_cast<std::ptrdiff_t>(cycle());
  const auto width = static_cast<std::ptrdiff_t>(regimes());
  const auto first = stages.end() - whole * width;
  std::ptrdiff_t run = takes_shortcuts ? 1 : whole;
  while (whole % run != 0 || !std::equal(first + run * width, stages.end(), first)) {
    ++run;
  }
  return static_cast<std::size_t>(run);
}

Rational Model::discount_over(std::size_t periods) const {
  const auto power = static_cast<unsigned>(periods);
  return {pow(numerator(exact(discount)), power), pow(denominator(exact(discount)), power)};
}

std::vector<Model::Span> Model::spans(std::size_t first, std::size_t count) const {
  constexpr std::size_t most_bits = 4096;  // Keeps the time linear, and MPFR's exponents safe.
  std::vector<Span> found;
  const auto in = [&](std::size_t i) { return period(after(first, i).value_or(first)); };
  for (std::size_t i = 0; i < count;) {
    Integer stay = 1;
    Integer whole = 1;
    std::size_t end = i;
    for (; takes_shortcuts && regimes() == 1 && end < count && msb(whole) < most_bits &&
           in(end)[0].leaving.is_plain_thinning();
         ++end) {
      const mpq_srcptr survival = exact(in(end)[0].leaving[0].survival).backend().data();
      mpz_mul(stay.backend().data(), stay.backend().data(), mpq_numref(survival));
      mpz_mul(whole.backend().data(), whole.backend().data(), mpq_denref(survival));
    }
    Span& span = found.emplace_back();
    if (end > i + 1) {
      span.emplace_back(std::vector{Scenario::of_survival({stay, whole})});
    } else {
      std::ranges::transform(in(i), std::back_inserter(span), &Stage::leaving);
    }
    i = std::max(end, i + 1);
  }
  return found;
}

Model Model::without_costs() const {
  Model free = *this;
  for (auto& [own, leaving, choices] : free.stages) {
    own = {};
    choices.fixed_cost = choices.hire_cost = 0;
    choices.dismissal_cost = 0;
  }
  free.lead_time = 0;
  return free;
}

Model Model::coarsened(Level unit) const {
  const auto units = [unit](Level staff) { return (staff + unit - 1) / unit; };
  Model coarse = *this;
  for (auto& [own, leaving, choices] : coarse.stages) {
    own.shortage.need = own.charged.need = units(own.shortage.need);
    std::vector<Scenario> scenarios(leaving.begin(), leaving.end());
    for (Scenario& scenario : scenarios) {
      if (const auto workload = scenario.workload) {
        scenario = scenario.strained(exact(workload->need) / unit, exact(workload->strain) * unit);
      }
    }
    leaving = Leaving(std::move(scenarios));
    choices.fixed_cost = to_number(exact(choices.fixed_cost) / unit);
    choices.floor = {units(choices.floor.staff)};
    choices.limit = choices.limit ? std::optional(units(*choices.limit)) : std::nullopt;
  }
  return coarse;
}

}  // namespace headcount::detail

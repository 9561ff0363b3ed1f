#include <front/arithmetic.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include <headcount/error.hpp>
#include <headcount/price.hpp>
#include <headcount/result_json.hpp>
#include <headcount/words.hpp>

namespace headcount::front {
namespace {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace

Arithmetic Arithmetic::named(std::string_view name, int digits) {
  const auto index = std::ranges::find(names, name) - names.begin();
  if (index == std::ssize(names)) {
    throw InputError("arithmetic", name, fmt::format("one of {}", fmt::join(names, ", ")));
  }
  return {static_cast<Kind>(index), digits};
}

const Policy& Solved::policy() const {
  return std::visit([](const auto& each) -> const Policy& { return each.policy; }, solution);
}

Json Solved::summary(const Instance& instance) const {
  const std::string_view name = arithmetic.name();
  return std::visit(
      Overloaded{[&](const CertifiedSolution& each) { return summary_json(instance, each); },
                 [&](const Solution<double>& each) {
                   return summary_json(instance, name, each.expected_cost);
                 },
                 [&](const Solution<Real>& each) {
                   return summary_json(instance, name, to_rational(each.expected_cost),
                                       arithmetic.digits);
                 },
                 [&](const Solution<Rational>& each) {
                   return summary_json(instance, name, each.expected_cost, arithmetic.digits);
                 }},
      solution);
}

std::vector<std::string> Solved::in_words(const Instance& instance) const {
  using Lines = std::vector<std::string>;
  const int digits = arithmetic.digits;
  Lines lines = std::visit(
      Overloaded{
          [](const CertifiedSolution& each) {
            Lines words{show_proved_cost(each.expected_cost, each.expected_cost_bounds),
                        certificate_in_words(each)};
            if (std::isnan(each.expected_cost)) {
              words.emplace_back(
                  "Give a discount such as 0.995, or leave out repeat_from, to plan for the years "
                  "that matter.");
            } else if (!each.certified) {
              words.emplace_back("Use --force to settle the tie, however long it takes.");
            }
            return words;
          },
          [](const Solution<double>& each) {
            return Lines{
                show_cost(each.expected_cost),
                "Computed in double with no certificate, so a near-tie may be decided wrongly."};
          },
          [digits](const Solution<Real>& each) {
            return Lines{to_decimal(each.expected_cost, digits),
                         fmt::format("Computed in MPFR to {} digits.", digits)};
          },
          [digits](const Solution<Rational>& each) {
            return Lines{to_decimal(each.expected_cost, digits),
                         "Exactly: " + each.expected_cost.str()};
          }},
      solution);
  lines.front().insert(0, cost_in_words(instance) + ": ");
  return lines;
}

Solved solve_in(Arithmetic arithmetic, const Instance& instance, const Control& control) {
  if (arithmetic.kind == Arithmetic::Kind::certified) {
    return {arithmetic, solve(instance, control)};
  }
  return in_arithmetic(arithmetic, [&](auto kind) {
    return Solved{arithmetic, solve(instance, kind, control)};
  });
}

Pricing price_in(Arithmetic arithmetic, const Instance& instance, const Policy& policy,
                 const Control& control) {
  if (arithmetic.kind == Arithmetic::Kind::certified) {
    return price(instance, policy, control);
  }
  return in_arithmetic(arithmetic,
                       [&](auto kind) { return price(instance, policy, kind, control); });
}

}  // namespace headcount::front

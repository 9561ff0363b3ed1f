#include <array>
#include <string>
#include <utility>

#include <headcount/check.hpp>
#include <headcount/result_json.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

template <class Witness>
nb::tuple check_to_python(const Check<Witness>& check, bool of_offers = false) {
  constexpr std::array verdicts{"holds", "fails", "undecided"};
  return nb::make_tuple(verdicts.at(static_cast<std::size_t>(check.verdict)),
                        witness_to_python(check.witness, of_offers));
}

/// The verdict and the witness of `check(f, K)`. `f` is a list of exact numbers, or a pair of an
/// array of doubles and their error.
template <class Checker>
nb::tuple judge(nb::handle f, nb::handle K, Checker check) {
  const Rational fixed_cost = rational_from(K, "K");
  if (nb::isinstance<nb::list>(f)) {
    return check_to_python(check(rationals_from(nb::borrow<nb::list>(f), "f"), fixed_cost));
  }
  const auto [array, error] = nb::cast<std::pair<Doubles, double>>(f);
  return check_to_python(
      check(BoundedValues<double>{{array.data(), array.data() + array.size()}, error},
            to_number(fixed_cost)));
}

/// The JSON, and the witness of each claim.
nb::tuple claims_to_python(const Instance& plan, Level up_to, unsigned threads, const Run& run) {
  const std::vector<Claim> claims = without_gil(
      run, [&](const Control& control) { return check_claims(plan, up_to, control, threads); });
  const bool is_extended = !extensions(plan).empty();
  nb::list witnesses;
  for (const Claim& claim : claims) {
    witnesses.append(witness_to_python(claim.witness, is_extended));
  }
  return nb::make_tuple(claims_json(claims, plan.data().regimes).dump(), witnesses);
}

}  // namespace

void bind_checks(nb::module_& core) {
  core.def("check_convex", [](nb::handle f) {
    return judge(f, nb::int_(0), [](auto values, const auto&) {
      return in_background([own = std::move(values)] { return check_convex(own); });
    });
  });
  core.def("check_k_convex", [](nb::handle f, nb::handle K) {
    return judge(f, K, [](auto values, const auto& cost) {
      return in_background([own = std::move(values), cost] { return check_k_convex(own, cost); });
    });
  });
  core.def("check_binomial_k_convex", [](nb::handle f, nb::handle K, nb::handle p, const Run& run) {
    const Number chance = to_number(rational_from(p, "p"));
    return judge(f, K, [&](const auto& values, const auto& cost) {
      return without_gil(run, [&](const Control& control) {
        return check_binomial_k_convex(values, cost, chance, control);
      });
    });
  });
  core.def("check_s_S", [](nb::handle G, nb::handle K) {
    return judge(G, K, [](auto values, const auto& cost) {
      return in_background([own = std::move(values), cost] { return check_s_S(own, cost); });
    });
  });
  core.def("check_decisions", [](const std::vector<Level>& staff_after_hiring) {
    return check_to_python(check_s_S(staff_after_hiring), true);
  });
  core.def("smallest_K", [](const nb::list& f) {
    return number_to_python(
        in_background([own = rationals_from(f, "f")] { return smallest_K(own); }));
  });
  core.def("check_claims", &claims_to_python);
}

}  // namespace headcount::python

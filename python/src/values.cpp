#include "values.hpp"

#include <gmp.h>

#include <memory>
#include <string>
#include <utility>
#include <variant>

#include <headcount/error.hpp>
#include <headcount/read.hpp>
#include <headcount/result_json.hpp>

namespace headcount::python {
namespace {

// Integers cross in base 16, which takes linear time and is free of Python's limit on digits.
void set_integer(mpz_ptr target, nb::handle integer) {
  const nb::object text = nb::steal(PyNumber_ToBase(integer.ptr(), 16));
  if (!text.is_valid()) {
    throw nb::python_error();
  }
  mpz_set_str(target, nb::borrow<nb::str>(text).c_str(), 0);
}

nb::object attribute(nb::handle object, const char* name) {
  return calling_python([&] { return nb::getattr(object, name); });
}

nb::object integer_to_python(mpz_srcptr value) {
  std::string text(mpz_sizeinbase(value, 16) + 2, '\0');
  nb::object integer =
      nb::steal(PyLong_FromString(mpz_get_str(text.data(), 16, value), nullptr, 16));
  if (!integer.is_valid()) {
    throw nb::python_error();
  }
  return integer;
}

}  // namespace

Rational rational_from(nb::handle value, std::string_view name) {
  if (nb::isinstance<nb::str>(value)) {
    return to_rational(Number::parse(nb::cast<std::string_view>(value), name));
  }
  Rational result;
  set_integer(mpq_numref(result.backend().data()), attribute(value, "numerator"));
  set_integer(mpq_denref(result.backend().data()), attribute(value, "denominator"));
  if (mpz_sgn(mpq_denref(result.backend().data())) == 0) {
    throw InputError(name, "a fraction over 0", "a number");
  }
  mpq_canonicalize(result.backend().data());
  return result;
}

std::vector<Rational> rationals_from(const nb::list& values, std::string_view name) {
  std::vector<Rational> result;
  result.reserve(values.size());
  for (const nb::handle value : values) {
    if (PyErr_CheckSignals() != 0) {
      throw nb::python_error();
    }
    result.push_back(
        rational_from(value, std::string(name) + "(" + std::to_string(result.size()) + ")"));
  }
  return result;
}

Policy policy_from(std::string_view json, const Instance& instance) {
  Policy policy = read_policies(json).at(0).policy_for(instance).value_or(Policy{});
  validate(policy, instance);
  return policy;
}

ReadOptions read_options(const nb::bytes& path, const FileChoices& choices) {
  const auto& [format, columns, sheet, round_staff, periods_per_year, decimal_mark, encoding,
               select] = choices;
  return {.format = format == 0 ? format_of({path.c_str(), path.size()})
                                : static_cast<InputFormat>(format),
          .decimal_mark = static_cast<DecimalMark>(decimal_mark),
          .encoding = encoding,
          .columns = columns,
          .round_staff = static_cast<StaffRounding>(round_staff),
          .sheet = sheet,
          .periods_per_year = periods_per_year,
          .select = select};
}

nb::object number_to_python(double value, int /*digits*/) { return nb::float_(value); }

nb::object number_to_python(const Rational& value, int /*digits*/) {
  return call_function("headcount._fractions", "in_lowest_terms",
                       integer_to_python(mpq_numref(value.backend().data())),
                       integer_to_python(mpq_denref(value.backend().data())));
}

nb::object number_to_python(const Real& value, int digits) {
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error();
  }
  return call_function("decimal", "Decimal", to_decimal(value, digits));
}

nb::object column_to_python(std::vector<double> values, int /*digits*/) {
  auto kept = std::make_unique<std::vector<double>>(std::move(values));
  const nb::capsule owner(
      kept.get(), [](void* column) noexcept { delete static_cast<std::vector<double>*>(column); });
  std::vector<double>& column = *kept.release();
  return nb::cast(nb::ndarray<nb::numpy, double>(column.data(), {column.size()}, owner));
}

nb::list policy_to_python(const Policy& policy) {
  nb::list periods;
  for (const PeriodPolicy& decision : policy) {
    nb::list rules;
    for (const auto& [from, to, target] : decision.rules) {
      rules.append(nb::make_tuple(from, to, target));
    }
    nb::list dismissals;
    for (const auto& [from, to, target] : decision.dismissals) {
      dismissals.append(nb::make_tuple(from, to, target));
    }
    periods.append(decision.is_s_S() ? nb::make_tuple(decision.s, decision.S, rules, dismissals)
                                     : nb::make_tuple(nb::none(), nb::none(), rules, dismissals));
  }
  return periods;
}

nb::object interval_to_python(const std::optional<Interval>& bounds) {
  return bounds ? nb::object(nb::make_tuple(bounds->low, bounds->high)) : nb::none();
}

nb::object witness_to_python(const std::optional<ClaimWitness>& witness, bool of_offers) {
  if (!witness) {
    return nb::none();
  }
  nb::object members = call_function("json", "loads", witness_json(witness).dump());
  members["amount"] =
      std::visit([](const auto& at) { return number_to_python(at.amount); }, *witness);
  members["words"] = in_words(*witness, of_offers);
  return members;
}

}  // namespace headcount::python

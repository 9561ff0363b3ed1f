#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <headcount/claim.hpp>
#include <headcount/instance.hpp>
#include <headcount/policy.hpp>
#include <headcount/read.hpp>
#include <headcount/real.hpp>
#include <headcount/review.hpp>

#include "gil.hpp"

/// \file
/// Values on their way to and from Python. Each call needs the GIL. Plans, policies and results
/// come in as JSON, so that they mean here just what they mean in a file.

namespace headcount::python {

namespace nb = nanobind;

/// How to read a file, as `file_choices` gives it. Each choice is an index into the names that
/// Python lists.
using FileChoices = std::tuple<int, std::vector<std::pair<std::string, std::string>>, std::string,
                               int, std::optional<int>, int, std::string, std::string>;

ReadOptions read_options(const nb::bytes& path, const FileChoices& choices);

using Doubles = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// The members of a Provenance.
using Origin = std::pair<int, bool>;
inline Provenance provenance_from(const Origin& origin) { return {origin.first, origin.second}; }

template <class... Arguments>
nb::object call_function(const char* module, const char* name, const Arguments&... arguments) {
  return calling_python([&] { return nb::module_::import_(module).attr(name)(arguments...); });
}

/// The value of an int or a Fraction, or of a string that spells a number, which errors call
/// `name`.
Rational rational_from(nb::handle value, std::string_view name);
std::vector<Rational> rationals_from(const nb::list& values, std::string_view name);

/// The policy in `json`, which must fit `instance`.
Policy policy_from(std::string_view json, const Instance& instance);

/// A float, a Fraction, or a Decimal with `digits` significant digits.
nb::object number_to_python(double value, int digits = 0);
nb::object number_to_python(const Rational& value, int digits = 0);
nb::object number_to_python(const Real& value, int digits);

/// A NumPy array that takes over the doubles, or a list of what `number_to_python` gives.
nb::object column_to_python(std::vector<double> values, int digits);
template <class Value>
nb::object column_to_python(const std::vector<Value>& values, int digits) {
  nb::list list;
  for (const Value& value : values) {
    list.append(number_to_python(value, digits));
  }
  return list;
}

/// A list of (s, S, rules, dismissals), where s and S are None beside rules.
nb::list policy_to_python(const Policy& policy);

/// (low, high), or None.
nb::object interval_to_python(const std::optional<Interval>& bounds);

/// A dict of the members of the witness and of its `words`, as `in_words` gives them, or None.
nb::object witness_to_python(const std::optional<ClaimWitness>& witness, bool of_offers);

}  // namespace headcount::python

#include <headcount/detail/validation.hpp>

#include <fmt/format.h>

#include <cmath>

#include <headcount/error.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {
namespace {

/// Any number that can be read passes. Those made from a Rational are held to the same range.
void check_magnitude(Field field, const Number& value) {
  static const Wide least = to_wide(to_number(power_of_ten(-2100)));
  static const Wide most = to_wide(to_number(power_of_ten(2100)));
  const Wide magnitude = abs(to_wide(value));
  if (magnitude != 0 && (magnitude < least || magnitude > most)) {
    throw LimitError(field.text() +
                     " is past the limit of 1e2100, or nearer than 1e-2100 to 0 or 1");
  }
}

/// Someone who writes a rate of 12 most likely means 12%.
std::string percent_hint(const Number& value) {
  const bool likely = value > 1 && value <= 100;
  return likely ? fmt::format(" (did you mean {}%?)", value.to_string().substr(0, 20)) : "";
}

}  // namespace

std::string Field::text() const {
  return period == 0 ? std::string(name) : fmt::format("{} in period {}", name, period);
}

bool is_whole(const Number& value) {
  return mpz_cmp_ui(mpq_denref(exact(value).backend().data()), 1) == 0;
}

void check_level(Field field, Level level) {
  if (level < 0) {
    throw InputError(field.text(), std::to_string(level), "0 or more");
  }
  if (level > max_level) {
    throw LimitError(fmt::format("{} is {}, but the limit is {} staff; count staff in larger units",
                                 field.text(), level, max_level));
  }
}

void check_probability(Field field, const Number& value) {
  if (exact(value).sign() < 0 || against_one(value) > 0) {
    throw InputError(field.text(), value.to_string(), "from 0 to 1" + percent_hint(value));
  }
  check_magnitude(field, value.to_double() < 1 ? value : to_number(1 - exact(value)));
}

void check_cost(Field field, const Number& value) {
  if (exact(value).sign() < 0) {
    throw InputError(field.text(), value.to_string(), "0 or more");
  }
  check_magnitude(field, value);
}

void check_positive_probability(Field field, const Number& value) {
  if (exact(value).sign() <= 0 || against_one(value) > 0) {
    throw InputError(field.text(), value.to_string(),
                     "above 0 and at most 1" + percent_hint(value));
  }
  check_magnitude(field, value);
}

void check_digits(int digits) {
  if (digits < 1 || digits > max_digits) {
    throw InputError("digits", std::to_string(digits), fmt::format("from 1 to {}", max_digits));
  }
}

void check_finite(const std::vector<double>& f) {
  for (std::size_t x = 0; x < f.size(); ++x) {
    if (!std::isfinite(f[x])) {
      throw InputError(fmt::format("f({})", x), fmt::format("{}", f[x]), "finite");
    }
  }
}

}  // namespace headcount::detail

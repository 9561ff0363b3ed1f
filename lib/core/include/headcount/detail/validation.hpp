#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/limits.hpp>
#include <headcount/number.hpp>

namespace headcount::detail {

/// The name of a value in an error message. Period 0 stands for all periods.
struct Field {
  std::string_view name;
  std::size_t period = 0;

  std::string text() const;
};

bool is_whole(const Number& value);

/// Throws InputError below 0 and LimitError past `max_level`.
void check_level(Field field, Level level);

/// Throws InputError unless `value` is from 0 to 1.
void check_probability(Field field, const Number& value);

/// Throws InputError unless `value` is 0 or more.
void check_cost(Field field, const Number& value);

/// Throws InputError unless `value` is above 0 and at most 1.
void check_positive_probability(Field field, const Number& value);

/// Throws InputError unless `digits` is from 1 to `max_digits`.
void check_digits(int digits);

/// Throws InputError naming the first value of `f` that is not finite.
void check_finite(const std::vector<double>& f);

}  // namespace headcount::detail

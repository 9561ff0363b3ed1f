#pragma once

#include <optional>
#include <string_view>

/// \file
/// What the label of a period says about time.

namespace headcount::detail {

/// A length of time, from the finest. `count` is that of a bare number, as in "period 3".
enum class Grain { none, count, day, week, month, quarter, half, year };

/// The grain that a word such as "month" or "Woche" names, in lower case.
Grain grain_named(std::string_view word);

/// The parts of a label. Each is 0 when the label does not give it.
struct Moment {
  int year = 0;
  int half = 0;
  int quarter = 0;
  int month = 0;
  int week = 0;
  int day = 0;
  int weekday = 0;  ///< Monday is 1.
  int second = 0;   ///< Of the day.
  std::optional<long> count{};

  bool may_swap = false;         ///< The day may be the month, as in 01/02/2027.
  bool day_may_be_year = false;  ///< As in Jan-27.
  bool loose_year = false;       ///< The year may start in any month, as FY27 does.

  /// That of its finest part.
  Grain grain() const;

  /// Whether the month and the day exist.
  bool is_valid() const;

  /// The first and last month that it touches, or 0.
  int first_month() const;
  int last_month() const;

  /// The days from 1970 to its date. Without a year it is taken to be in 2000, a leap year.
  long day_number() const;
};

/// Reads a label such as "2027-01-31", "Jan-27", "Q1 FY27" or "Week 5", under a heading that names
/// `heading`. Any other text has no parts. With `counts`, a bare number is never a year or a date.
Moment parse_moment(std::string_view label, Grain heading, bool counts);

/// The date whose `day_number` is `days`.
Moment date_after_1970(long days);

/// The date of a workbook's serial number.
Moment serial_date(long serial, bool from_1904);

}  // namespace headcount::detail

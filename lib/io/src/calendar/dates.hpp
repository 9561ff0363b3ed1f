#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calendar/moment.hpp"
#include "field/request.hpp"

namespace headcount::detail {

/// Labels under one heading.
struct LabelColumn {
  Grain heading = Grain::none;
  bool is_fiscal = false;  ///< The heading says so.
  std::vector<std::string_view> cells{};
};

/// The moment of each row, from all its labels, such as a year and a month. A column is read in one
/// way throughout, so its clear dates settle the doubtful ones. Throws InputError when the order of
/// the rows hangs on whether days or months come first.
std::vector<Moment> read_moments(const std::vector<LabelColumn>& columns, Notes& notes);

/// The periods in a year, by labels that are already in order. 0 when they do not tell.
int periods_per_year(const std::vector<std::string>& labels);

/// The index of the first period that is of another length than the one before it, as a quarter
/// after months is. A single gap does not count.
std::optional<std::size_t> change_of_length(const std::vector<std::string>& labels);

}  // namespace headcount::detail

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/estimate.hpp>
#include <headcount/json.hpp>
#include <headcount/read.hpp>

/// \file
/// Histories from files, and their estimates in JSON and in words. See docs/estimate.md.

namespace headcount {

/// The history of each team in a sheet or in JSON records: counts by period, or a roster of dates.
/// The fields of `options.columns` are staff, leavers, hired, left, team and labels. The overrides
/// are not used. Throws InputError naming the row and the cause, or LimitError.
std::vector<History> read_histories(std::string_view bytes, const ReadOptions& options = {});

/// As `headcount estimate` prints it, but for the name.
Json estimate_json(const Estimate& estimate);

/// Sentences on the turnover, the binomial's fit, the model chosen and its backtest.
std::vector<std::string> in_words(const Estimate& estimate);

}  // namespace headcount

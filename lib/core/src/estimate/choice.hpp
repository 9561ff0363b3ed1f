#pragma once

#include <headcount/estimate.hpp>

#include "estimate/turnover_model.hpp"

namespace headcount::detail::estimation {

/// The best of a constant rate and a rate for each of `seasons`, each with up to four regimes.
TurnoverModel choose_model(Observations history, std::size_t seasons);

/// Chooses and fits again on the first two thirds, and tries that on the rest.
Backtest backtest(Observations history, std::size_t seasons);

}  // namespace headcount::detail::estimation

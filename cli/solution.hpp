#pragma once

#include <string>
#include <vector>

#include <front/arithmetic.hpp>

#include "frame/batch.hpp"

namespace headcount::cli {

std::vector<std::string> warnings_about(const Job& job, const front::Solved& solved);

/// An optimal policy and its cost, with its warnings. `more` has members that follow the summary.
Result solution_result(const Job& job, const front::Solved& solved, Format format,
                       const Json& more = {});

}  // namespace headcount::cli

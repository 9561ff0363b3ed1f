#pragma once

#include <string_view>

#include <headcount/read.hpp>

namespace headcount::detail {

/// The instance in decoded CSV or TSV. Text that is not UTF-8 is taken as Windows-1252.
Instance instance_from_sheet(std::string_view text, const ReadOptions& options);

}  // namespace headcount::detail

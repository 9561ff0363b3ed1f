#pragma once

#include "frame/result.hpp"

namespace headcount::cli {

/// The table format. It leaves out fields and columns that have no value.
void render_table(const Result& result, const Sink& sink);

}  // namespace headcount::cli

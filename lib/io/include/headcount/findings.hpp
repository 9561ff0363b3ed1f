#pragma once

#include <headcount/json.hpp>
#include <headcount/refutation.hpp>

/// \file
/// The JSON of what checks and searches find.

namespace headcount {

/// `{"claim", "period", "levels", "offers"}`, and `"amount"` for K-convexity.
Json breach_json(const Breach& breach);

/// `refuted`, `cases`, `seed` and a `summary` in words. A counterexample adds `instance` and any
/// `witness` with its `regime`, and otherwise there are the `ranges` of a search with these
/// `options`.
Json refutation_json(const Refutation& found, const RefuteOptions& options);

}  // namespace headcount

#pragma once

#include <headcount/detail/model.hpp>

// Guesses at a level bound, for a pass to prove. Only speed depends on them.

namespace headcount::detail {

/// One that usually holds, modelled on bound A. O(T).
Level rough_bound(const Model& model);

/// The same for a small plan. For a large one it is searched for in a model at a smaller scale.
Level likely_bound(const Model& model);

}  // namespace headcount::detail

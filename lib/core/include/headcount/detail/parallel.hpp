#pragma once

#include <cstddef>
#include <functional>

namespace headcount::detail {

/// Calls `work(i)` once for each i below `count`, on up to `threads` threads (0: one per core).
/// The caller's thread takes part, and calls `after_each(finished)` after each of its own items,
/// so a progress callback stays on that thread. An exception stops new items and is rethrown.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& after_each = {});

}  // namespace headcount::detail

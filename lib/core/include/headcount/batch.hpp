#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include <headcount/control.hpp>

namespace headcount {

/// Calls `job(i, inner)` once for each i below `count`, on up to `threads` threads (0: one per
/// core). A job passes `inner` on to its long calls, which then stop when the batch does.
///
/// `control.progress` stays on the calling thread, and hears of `stage` and the share of the jobs
/// that are finished. The first exception stops all jobs and is rethrown. An InputError, LimitError
/// or NoOptimumError then starts with "instance 3: ". A single job is a plain call with `control`.
void run_batch(std::size_t count, unsigned threads, const Control& control, std::string_view stage,
               const std::function<void(std::size_t, const Control&)>& job);

}  // namespace headcount

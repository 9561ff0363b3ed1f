#include <fmt/format.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <future>

#include <mpfr.h>

#include <headcount/batch.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>

namespace headcount {
namespace {

/// The exception being handled, with the instance named if it is about the input.
std::exception_ptr about_instance(std::size_t index) {
  const auto named = [index]<class Kind>(const Kind& error) {
    return std::make_exception_ptr(Kind(fmt::format("instance {}: {}", index + 1, error.what())));
  };
  try {
    throw;
  } catch (const InputError& error) {
    return named(error);
  } catch (const LimitError& error) {
    return named(error);
  } catch (const NoOptimumError& error) {
    return named(error);
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

void run_batch(std::size_t count, unsigned threads, const Control& control, std::string_view stage,
               const std::function<void(std::size_t, const Control&)>& job) {
  const detail::DefaultFloatingPoint floating_point;
  if (count <= 1) {
    return count == 1 ? job(0, control) : void();
  }
  std::atomic<bool> stopped = false;
  std::atomic<std::size_t> finished = 0;
  std::exception_ptr failure;  // Written only by whoever stops the batch.
  const Control inner{[&stopped](const Progress&) { return !stopped; }, control.force};
  const auto run_all = [&] {
    detail::parallel_for(count, threads, [&](std::size_t i) {
      try {
        if (!stopped) {
          job(i, inner);
          ++finished;
        }
      } catch (...) {
        if (!stopped.exchange(true)) {
          failure = about_instance(i);
        }
      }
    });
  };

  if (control.progress) {
    // This thread takes no job, so that it can answer for all of them at any time.
    std::future<void> workers = std::async(std::launch::async, [&] {
      run_all();
      mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    });
    const detail::Reporter report(control, stage);
    try {
      for (bool done = false; !done;) {
        done = workers.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
        report(static_cast<double>(finished) / static_cast<double>(count));
      }
    } catch (...) {
      stopped = true;
      workers.wait();
      throw;
    }
    workers.get();
  } else {
    run_all();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace headcount

#include <headcount/detail/parallel.hpp>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include <mpfr.h>

#include <headcount/detail/floating_point.hpp>

namespace headcount::detail {

void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& after_each) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> finished = 0;
  std::mutex failure_mutex;
  std::exception_ptr failure;
  const auto take_items = [&](bool reports) {
    try {
      const DefaultFloatingPoint floating_point;
      for (std::size_t i = next++; i < count; i = next++) {
        work(i);
        const std::size_t so_far = ++finished;
        if (reports) {
          after_each(so_far);
        }
      }
    } catch (...) {
      next = count;
      const std::scoped_lock lock(failure_mutex);
      failure = failure ? failure : std::current_exception();
    }
  };

  constexpr std::size_t most_threads = 1024;
  const std::size_t wanted = threads != 0 ? threads : std::thread::hardware_concurrency();
  std::vector<std::thread> others;
  try {
    while (others.size() + 1 < std::min({wanted, count, most_threads})) {
      others.emplace_back([&] {
        take_items(false);
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);  // MPFR keeps a pool for each thread.
      });
    }
  } catch (const std::exception&) {
    // The threads that did start share the work.
  }
  take_items(static_cast<bool>(after_each));
  for (std::thread& other : others) {
    other.join();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace headcount::detail

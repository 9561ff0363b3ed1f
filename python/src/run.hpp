#pragma once

#include <chrono>
#include <exception>
#include <future>
#include <thread>
#include <type_traits>
#include <utility>

#include <headcount/control.hpp>
#include <headcount/error.hpp>

#include "gil.hpp"
#include "values.hpp"

namespace headcount::python {

/// The arguments `progress`, which may be None, and `force`.
using Run = std::pair<nb::object, bool>;

/// Gives `work(control)` without the GIL. It is taken back for a moment, twenty times a second, for
/// Python's signal handlers and the progress callback. What they raise stops the work. Work that
/// calls Python itself takes the ReleasedGil too.
template <class Work>
auto without_gil(const Run& run, Work work) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds interval(50);
  const nb::handle callback = run.first;
  Clock::time_point due = callback.is_none() ? Clock::now() + interval : Clock::time_point::min();
  std::exception_ptr raised;
  const auto ask_python = [&](const Progress& now) {
    if (PyErr_CheckSignals() != 0) {
      throw nb::python_error();
    }
    return callback.is_none() || !callback(now.stage, now.fraction).is(nb::bool_(false));
  };
  try {
    ReleasedGil gil;
    const auto goes_on = [&](const Progress& now) {
      if (raised || Clock::now() < due) {
        return !raised;
      }
      try {
        if (!gil.with_gil([&] { return ask_python(now); })) {
          throw Cancelled();
        }
      } catch (...) {
        raised = std::current_exception();
      }
      due = Clock::now() + interval;
      return !raised;
    };
    const Control control{goes_on, run.second};
    if constexpr (std::is_invocable_v<Work, const Control&>) {
      return work(control);
    } else {
      return work(control, gil);
    }
  } catch (const Cancelled&) {
    if (raised) {
      std::rethrow_exception(raised);
    }
    throw;
  }
}

/// The same for work that takes no Control. It runs on a thread of its own, which after Ctrl-C is
/// left to finish unheard. So `work` must own all that it uses, and none of that may be Python's.
template <class Work>
auto in_background(Work work) {
  std::packaged_task<decltype(work())()> task(std::move(work));
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  return without_gil({nb::none(), false}, [&](const Control& control) {
    while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      if (!control.progress({})) {
        throw Cancelled();
      }
    }
    return result.get();
  });
}

}  // namespace headcount::python

#include <atomic>
#include <thread>
#include <vector>

#include <headcount/batch.hpp>
#include <headcount/error.hpp>

#include "catch.hpp"

using namespace headcount;

namespace {

void work_until_stopped(const Control& control) {
  while (control.progress({})) {
    std::this_thread::yield();
  }
  throw Cancelled();
}

}  // namespace

TEST_CASE("a batch runs each job once, and reports on the calling thread") {
  std::vector<int> runs(100);
  std::vector<std::thread::id> callers;
  double last = 0;
  const Control watch{[&](const Progress& now) {
    callers.push_back(std::this_thread::get_id());
    last = now.fraction;
    return true;
  }};
  run_batch(runs.size(), 3, watch, "count", [&](std::size_t i, const Control&) { ++runs[i]; });
  CHECK(runs == std::vector(runs.size(), 1));
  CHECK(callers == std::vector(callers.size(), std::this_thread::get_id()));
  CHECK(last == 1);
}

TEST_CASE("cancelling a batch stops the jobs that are running") {
  std::atomic<int> started = 0;
  const Control stop{[&](const Progress&) { return started == 0; }};
  const auto job = [&](std::size_t, const Control& inner) {
    ++started;
    work_until_stopped(inner);
  };
  CHECK_THROWS_AS(run_batch(100, 2, stop, "wait", job), Cancelled);
  CHECK(started <= 2);
}

TEST_CASE("a failed job stops the others, and is named") {
  const auto job = [](std::size_t i, const Control& inner) {
    i == 1 ? throw LimitError("too large") : work_until_stopped(inner);
  };
  CHECK_THROWS_WITH(run_batch(2, 2, {}, "wait", job), "instance 2: too large");
  CHECK_THROWS_AS(run_batch(2, 2, {}, "wait", job), LimitError);
}

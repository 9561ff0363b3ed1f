#pragma once

#include <fmt/format.h>

#include <chrono>
#include <optional>
#include <string_view>

#include <headcount/detail/progress.hpp>
#include <headcount/milp/errors.hpp>

namespace headcount::milp {

// Tells the caller how far the work is, and ends it when they say so or the time is up.
class Watch {
 public:
  Watch(const Control& control, std::optional<double> time_limit)
      : control_(&control), time_limit_(time_limit) {
    if (time_limit && !(*time_limit > 0)) {
      throw InputError("the time limit", fmt::format("{}", *time_limit),
                       "a positive number of seconds");
    }
  }

  // Throws Cancelled or TimeLimitError.
  void check() const {
    detail::Reporter(*control_, stage_)(fraction_);
    if (time_limit_ &&
        std::chrono::duration<double>(Clock::now() - start_).count() > *time_limit_) {
      throw TimeLimitError(fmt::format(
          "the time limit of {} s passed before the approximation was complete", *time_limit_));
    }
  }

  // The same, after `done` of the `count` parts of `stage`.
  void check(std::string_view stage, std::size_t done, std::size_t count) {
    stage_ = stage;
    fraction_ = static_cast<double>(done) / static_cast<double>(count);
    check();
  }

 private:
  using Clock = std::chrono::steady_clock;

  const Control* control_;
  std::optional<double> time_limit_;
  Clock::time_point start_ = Clock::now();
  std::string_view stage_ = "milp";
  double fraction_ = 0;
};

}  // namespace headcount::milp

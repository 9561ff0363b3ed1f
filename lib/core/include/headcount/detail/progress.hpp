#pragma once

#include <cstddef>
#include <string_view>

#include <headcount/control.hpp>
#include <headcount/error.hpp>

namespace headcount::detail {

/// A part of a stage, which reports its own progress as that of the whole.
class Reporter {
 public:
  Reporter(const Control& control, std::string_view stage) : control_(&control), stage_(stage) {}

  /// Throws Cancelled when the callback says so.
  void operator()(double fraction) const {
    if (control_->progress) {
      call_back(fraction);
    }
  }

  /// Part `index` of `count` equal parts.
  Reporter part(std::size_t index, std::size_t count) const {
    Reporter result = *this;
    result.share_ = share_ / static_cast<double>(count);
    result.start_ = start_ + result.share_ * static_cast<double>(index);
    return result;
  }

  /// A part that takes no share, for work whose length is not known. It can still be cancelled.
  Reporter start() const { return instant(start_); }
  Reporter end() const { return instant(start_ + share_); }

 private:
  Reporter instant(double when) const {
    Reporter result = *this;
    result.start_ = when;
    result.share_ = 0;
    return result;
  }
  void call_back(double fraction) const;

  const Control* control_;
  std::string_view stage_;
  double start_ = 0;
  double share_ = 1;
};

}  // namespace headcount::detail

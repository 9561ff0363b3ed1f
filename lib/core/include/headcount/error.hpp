#pragma once

#include <stdexcept>
#include <string_view>

namespace headcount {

/// The base of every exception that the library throws. `what()` is one line.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A value that is malformed or out of range.
class InputError : public Error {
 public:
  using Error::Error;

  /// Says "<field> is <value>, but must be <allowed>". A long value is cut short, and control
  /// characters in it are escaped.
  InputError(std::string_view field, std::string_view value, std::string_view allowed);
};

/// Valid input that is past a limit. The text names the limit and any way round it.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Extra staff cost nothing and always help, so no staff level is best.
class NoOptimumError : public Error {
 public:
  using Error::Error;
};

/// The progress callback asked to stop.
class Cancelled : public Error {
 public:
  /// Says "cancelled".
  Cancelled() : Error("cancelled") {}
};

}  // namespace headcount

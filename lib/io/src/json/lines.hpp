#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace headcount::detail {

/// A line that is not blank.
struct Line {
  std::size_t number;  ///< From 1, counting blank lines too.
  std::string_view text;
};

/// Walks the lines of a decoded text that are not blank.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  std::optional<Line> next();

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// Whether `text` holds a JSON value on each of several lines, even if some are broken.
bool is_json_lines(std::string_view text);

}  // namespace headcount::detail

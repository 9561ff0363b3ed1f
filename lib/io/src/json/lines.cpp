#include "json/lines.hpp"

#include <algorithm>

#include "json/parse.hpp"
#include "text.hpp"

namespace headcount::detail {

std::optional<Line> Lines::next() {
  while (!rest_.empty()) {
    std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    if (line.starts_with("\uFEFF")) {  // Files that were joined keep their marks.
      line.remove_prefix(3);
    }
    if (!trimmed(line).empty()) {
      return Line{number_, line};
    }
  }
  return std::nullopt;
}

bool is_json_lines(std::string_view text) {
  Lines lines(text);
  const std::optional<Line> first = lines.next();
  std::optional<Line> later = lines.next();
  if (!later) {
    return false;
  }
  if (is_json(first->text)) {
    return true;
  }
  // Either the first line is broken or one value spans the lines. In such a value, an object that
  // has a line to itself is indented, or is followed by a comma or a closing bracket.
  bool whole_object = false;
  for (; later; later = lines.next()) {
    const char start = trimmed(later->text).front();
    if (start == ']' || start == '}') {
      return false;
    }
    whole_object = whole_object || (later->text.starts_with('{') && is_json(later->text));
  }
  return whole_object;
}

}  // namespace headcount::detail

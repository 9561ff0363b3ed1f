#include "report/markup.hpp"

#include <algorithm>
#include <array>

#include <headcount/words.hpp>

namespace headcount::detail {

std::string escaped(std::string_view text) {
  constexpr std::array<std::string_view, 5> entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string result;
  for (const char c : printable(text)) {
    const std::size_t special = std::string_view("&<>\"'").find(c);
    result += special == std::string_view::npos ? std::string_view(&c, 1) : entities[special];
  }
  return result;
}

std::string grouped(std::string number) {
  const std::size_t start = number.starts_with('-') ? 1 : 0;
  std::size_t end = std::min(number.find_first_not_of("0123456789", start), number.size());
  while (end > start + 3) {
    end -= 3;
    number.insert(end, 1, ',');
  }
  return number;
}

}  // namespace headcount::detail

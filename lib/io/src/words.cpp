#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/detail/floating_point.hpp>
#include <headcount/words.hpp>

#include "text.hpp"

namespace headcount {

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = detail::utf8_length(text);
    const unsigned code =
        length == 0 ? static_cast<unsigned char>(text[0]) : detail::first_character(text);
    if (length != 0 && !detail::is_control(code)) {
      result += text.substr(0, length);
    } else {
      result += code < 0x100 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

namespace {

bool is_ordinary(double cost) {
  return cost == 0 || (std::abs(cost) >= 0.1 && std::abs(cost) < 1e14);
}

}  // namespace

std::string show_cost(double cost) {
  const detail::DefaultFloatingPoint floating_point;
  return is_ordinary(cost) ? fmt::format("{:.2f}", cost) : fmt::format("{:.6g}", cost);
}

std::string show_proved_cost(double cost, Interval bounds) {
  const detail::DefaultFloatingPoint floating_point;
  const double width = bounds.high - bounds.low;
  if (width <= (is_ordinary(cost) ? 0.01 : 1e-6 * cost)) {
    return show_cost(cost);
  }
  const int digits = width > 1e-4 * bounds.high ? 6 : 13;
  return fmt::format("between {} and {}", show_lower_bound(bounds.low, digits),
                     show_upper_bound(bounds.high, digits));
}

std::string show_chance(double probability) {
  const detail::DefaultFloatingPoint floating_point;
  if (probability < 0.0005) {
    return probability < 1e-12 ? "0%" : "<0.1%";
  }
  if (probability > 0.9995) {
    return probability > 1 - 1e-12 ? "100%" : ">99.9%";
  }
  return fmt::format("{:.1f}%", 100 * probability);
}

std::string certificate_in_words(const CertifiedSolution& solution) {
  const std::string range =
      fmt::format("between {} and {}", show_lower_bound(solution.expected_cost_bounds.low, 13),
                  show_upper_bound(solution.expected_cost_bounds.high, 13));
  if (solution.certified) {
    return fmt::format("The policy is certified optimal, and its cost is {}.", range);
  }
  return fmt::format(
      "The policy is not certified, because {}. It costs at most {} "
      "more than the optimum, which is {}.",
      std::isnan(solution.expected_cost) ? "the search for the long run did not converge"
                                         : "of a near-tie or a slow cycle",
      show_upper_bound(solution.max_loss, 3), range);
}

}  // namespace headcount

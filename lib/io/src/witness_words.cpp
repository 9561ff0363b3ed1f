#include <fmt/format.h>

#include <variant>

#include <headcount/result_json.hpp>

namespace headcount {
namespace {

std::string failure_at(const ConvexityWitness& at) {
  return fmt::format("fails by {} at x = {}, a = {}, b = {}", show_fraction(at.amount), at.x, at.a,
                     at.b);
}

std::string failure_at(const LevelWitness& at) {
  return fmt::format("fails by {} at x = {}", show_fraction(at.amount), at.x);
}

std::string failure_at(const ShapeWitness& at) {
  return fmt::format(
      "fails at x = {}: hiring up to {} saves {}, though a lower level does not hire", at.x,
      at.hire_up_to, show_fraction(at.amount));
}

}  // namespace

// Exact amounts can run to thousands of digits, which are for programs.
std::string show_fraction(const Rational& value) {
  const std::string fraction = value.str();
  return fraction.size() <= 24 ? fraction : "about " + to_decimal(value, 10);
}

std::string in_words(const ClaimWitness& witness, bool of_offers) {
  if (const auto* const at = std::get_if<ShapeWitness>(&witness); at != nullptr && of_offers) {
    return fmt::format("fails at x = {}: offers are {}, where the levels below lead to {}", at->x,
                       at->hire_up_to - at->x, at->expected - at->x);
  }
  return std::visit([](const auto& at) { return failure_at(at); }, witness);
}

}  // namespace headcount

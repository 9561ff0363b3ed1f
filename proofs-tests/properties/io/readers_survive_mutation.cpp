#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/read.hpp>

#include "property.hpp"

namespace headcount::testing {
namespace {

// What to do, where, and with what.
using Edit = std::tuple<std::uint8_t, std::uint16_t, std::uint8_t>;

const std::vector<std::string> splinters{"\"",
                                         ",",
                                         ";",
                                         "\t",
                                         "\n",
                                         "\r",
                                         "[",
                                         "]",
                                         "{",
                                         "}",
                                         ":",
                                         "-",
                                         "%",
                                         "/",
                                         ".",
                                         "0",
                                         "9",
                                         " ",
                                         "\\",
                                         "null",
                                         "e999",
                                         "e99999",
                                         "/0",
                                         "\\u0000",
                                         "\\ud800",
                                         "\xFF\xFE",
                                         "\xC3",
                                         "\uFEFF",
                                         "€",
                                         "\u00A0",
                                         "99999999999999999999",
                                         "Total",
                                         "salary",
                                         std::string(1, '\0'),
                                         std::string(40, '['),
                                         std::string(1100, '7')};

std::string mutated(std::string text, const std::vector<Edit>& edits) {
  for (const auto& [kind, place, choice] : edits) {
    const std::size_t at = place % (text.size() + 1);
    const std::size_t length = 1 + choice % 12;
    switch (kind % 8) {
      case 0:
        text.replace(at, 1, 1, static_cast<char>(choice));
        break;
      case 1:
        text.erase(at, length);
        break;
      case 2:
        text.insert(at, text.substr(at, length));
        break;
      case 3:
        text.resize(at);
        break;
      case 4:  // A new digit often leaves the input valid, which takes the reader to its end.
        if (const auto digit = text.find_first_of("123456789", at); digit != std::string::npos) {
          text[digit] = static_cast<char>('1' + choice % 9);
        }
        break;
      default:
        text.insert(at, splinters[choice % splinters.size()]);
    }
  }
  return text;
}

bool is_one_short_line(const std::string& message) {
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < 0x20; };
  return !message.empty() && message.size() < 600 &&
         std::none_of(message.begin(), message.end(), is_control);
}

// Any other exception fails the property, and the sanitizers watch for the rest.
template <class Reader>
void check_reader(const std::string& sample, Reader read) {
  REQUIRE_NOTHROW(read(sample));
  int accepted = 0;
  int refused = 0;
  for_all(3000, [&] {
    const auto count = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(1, 4));
    const auto edits = *rc::gen::container<std::vector<Edit>>(
        count, rc::gen::resize(100, rc::gen::arbitrary<Edit>()));
    const std::string text = mutated(sample, edits);
    RC_LOG() << text;
    try {
      read(text);
      ++accepted;
    } catch (const Error& error) {
      RC_LOG() << '\n' << error.what();
      RC_ASSERT(is_one_short_line(error.what()));
      ++refused;
    }
  });
  CHECK(accepted > refused / 20);
  CHECK(refused > accepted / 2);
}

void read_plans(const std::string& text) {
  for (const Instance& instance : read_instances(text)) {
    for (const Period& period : instance.periods()) {
      if (period.turnover < 0 || period.turnover > 1 || period.required_staff < 0) {
        throw std::logic_error("an invalid instance was returned");
      }
    }
  }
}

const std::string json_plan =
    R"({"name": "ward", "required_staff": [40, 50], "turnover": ["1/3", "12.5%"], "fixed_cost": 1e3, )"
    R"("hire_cost": 20.5, "salary": 30, "penalty": 250, "initial_staff": 3, "labels": ["a", "b"]})";

TEST_CASE("Mutated JSON gives an instance or a clean error") {
  check_reader(json_plan, read_plans);
}

TEST_CASE("Mutated JSON Lines give instances or a clean error") {
  check_reader(json_plan + "\r\n\r\n" + json_plan + "\r\n", read_plans);
}

TEST_CASE("A mutated spreadsheet gives an instance or a clean error") {
  const std::string sheet =
      "Plan\r\n\r\nMonth;Required staff;Turnover (%);Fixed "
      "cost;hire_cost;salary;penalty;discount;Notes\r\n"
      "Jan;1.200;12,5;\"1.000,50 €\";20;30;250;95%;\"a \"\"b\"\"\"\r\nFeb;50;10;9;20;30;250;;\r\n"
      "Total;1.250\r\n\r\nSource: payroll\r\n";
  check_reader(sheet, read_plans);
}

TEST_CASE("Mutated results and policies give results or a clean error") {
  const std::string periods =
      R"([{"period": 1, "s": 42, "S": 64}, {"period": 2, "s": null, "S": null, )"
      R"("rules": [{"from": 2, "to": 2, "hire_up_to": 3}]}])";
  const std::string result = R"({"name": "a", "expected_cost": 12.5, "policy": )" + periods + "}\n";
  check_reader(result + result, read_results);
  check_reader(periods, read_policy);
}

TEST_CASE("Mutated values give numbers or a clean error") {
  check_reader(R"([1, -2.5e3, "1/3", "12%", 1234])", read_numbers);
  check_reader("1\n-2.5e3\n1/3\n12%\n1234\n", read_numbers);
}

}  // namespace
}  // namespace headcount::testing

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <headcount/double.hpp>
#include <headcount/json.hpp>
#include <headcount/rational.hpp>
#include <headcount/read.hpp>
#include <headcount/solve.hpp>
#include <headcount/words.hpp>
#include <headcount/write.hpp>

#include "catch.hpp"
#include "expect.hpp"
#include "reference.hpp"

namespace headcount::testing {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string plan =
    R"({"required_staff": [4, 5], "turnover": 0.1, "fixed_cost": 9, "hire_cost": 2, "salary": 3, "penalty": 25})";

std::string with_salary(const std::string& value) { return replaced(plan, "3,", value + ","); }

TEST_CASE("JSON numbers are read exactly") {
  const auto salary = [](const std::string& value) {
    return to_rational(read_instance(with_salary(value)).period(2).salary);
  };
  CHECK(salary("0.1") == Rational(1) / 10);
  CHECK(salary(R"("1/3")") == Rational(1) / 3);
  CHECK(salary(R"("12.5%")") == Rational(1) / 8);
  CHECK(salary(R"([7, "010"])") == 10);
  CHECK(salary("18446744073709551617").str() == "18446744073709551617");
  CHECK(salary("1.00000000000000000000000001") - 1 == 1 / salary("1e26"));
  CHECK(salary("1e1000").str() == "1" + std::string(1000, '0'));
  CHECK(salary("1e-1000") * salary("1e1000") == 1);
}

TEST_CASE("The reference instances read as they do in the tests' own reader") {
  for (const std::string set : {"edge", "testbed", "large"}) {
    const std::vector<Instance> read =
        read_instances(read_file(HEADCOUNT_SOURCE_DIR "/proofs-tests/data/" + set + ".jsonl"));
    const std::vector<Reference> expected = references(set);
    REQUIRE(read.size() == expected.size());
    for (std::size_t i = 0; i < read.size(); ++i) {
      CHECK(read[i].name() == expected[i].instance.name());
      CHECK(numbers_of(read[i]) == numbers_of(expected[i].instance));
    }
  }
}

TEST_CASE("JSON reads with a byte-order mark and in UTF-16") {
  const std::u16string wide =
      u"{\"name\": \"Zoë 病院\",\r\n" + std::u16string(plan.begin() + 1, plan.end());
  for (const std::string& bytes :
       {"\uFEFF{\"name\": \"Zoë 病院\"," + plan.substr(1), utf16(u"\uFEFF" + wide, true),
        utf16(u"\uFEFF" + wide, false), utf16(wide, true), utf16(wide, false)}) {
    const Instance instance = read_instance(bytes);
    CHECK(instance.name() == "Zoë 病院");
    CHECK(numbers_of(instance) == numbers_of(read_instance(plan)));
  }
}

TEST_CASE("Bad JSON is refused with its cause") {
  for (const auto& [text, cause] : Cases{
           {"", "empty"},
           {replaced(plan, "salary", "Salery"), "\"Salery\" is unknown (did you mean salary?)"},
           {replaced(plan, "penalty", "salary"), "\"salary\" is repeated"},
           {replaced(plan, "\"salary\": 3,", ""), "salary is missing"},
           {replaced(plan, "0.1", "12"), "did you mean 12%"},
           {replaced(plan, "[4, 5]", "[4, 5.5]"), "required_staff in period 2 is 5.5"},
           {replaced(plan, "[4, 5]", "[]"), "required_staff is []"},
           {with_salary("null"), "salary is null"},
           {with_salary("true"), "salary is true"},
           {with_salary("[1, 2, 3]"), "salary is a list of 3"},
           {with_salary("[1, [2]]"), "salary in period 2 is [2]"},
           {with_salary("\"1/0\""), "denominator"},
           {with_salary("1e1001"), "exponent"},
           {with_salary(std::string(1001, '1')), "1000 digits"},
           {with_salary("NaN"), "salary is \"NaN\""},
           {with_salary("\nN/A"), "line 2, column 1"},
           {plan + " x", "not valid JSON"},
           {plan + std::string(1, '\0') + "x", "zero byte"},
           {"{\"name\": \"Zo\xEB\"}", "not UTF-8"},
           {"[4, 5]", "a JSON object"},
       }) {
    CHECK_THAT(error_of([&text = text] { read_instance(text); }), has(cause));
  }
}

TEST_CASE("A repeated key is found wherever it stands in a long object") {
  std::string members;
  for (int key = 0; key < 40; ++key) {
    members += "\"" + std::to_string(key) + "\": null, ";
  }
  for (int key = 0; key < 40; ++key) {
    const std::string name = "\"" + std::to_string(key) + "\"";
    const std::string text = std::string("{").append(members).append(name).append(": 1}");
    CHECK_THAT(error_of([&] { read_instance(text); }), has(name + " is repeated"));
  }
}

TEST_CASE("The limits of JSON are enforced at their edges") {
  const auto periods = [](std::size_t count) {
    return replaced(plan, "4, 5", replaced(std::string(count - 1, '@'), "@", "1,") + "1");
  };
  const auto nested = [](std::size_t depth) {
    return R"({"x": )" + std::string(depth - 1, '[') + std::string(depth - 1, ']') + "}";
  };
  CHECK(read_instance(periods(max_periods)).horizon() == max_periods);
  CHECK(read_results(nested(32)).size() == 1);
  for (const auto& [text, limit] : Cases{{periods(max_periods + 1), "limit of 10000"},
                                         {nested(33), "limit of 32"},
                                         {std::string(1'000'000, '['), "limit of 32"},
                                         {replaced(plan, "5]", "20000001]"), "20000000"},
                                         {replaced(plan, "5]", "1e30]"), "20000000"},
                                         {with_salary("1e99999"), "1000"}}) {
    CHECK_THAT(error_of<LimitError>([&text = text] { read_instance(text); }), has(limit));
  }
}

TEST_CASE("Overrides supply values and replace them, even bad ones") {
  const ReadOptions options{.overrides = {.salary = PerPeriod{6, 7}, .discount = "1/2"}};
  for (const std::string& text : {with_salary("\"tbc\""), replaced(plan, "\"salary\": 3,", "")}) {
    CHECK(numbers_of(read_instance(text, options)) == "0 0.5 | 4 0.1 9 2 6 25 | 5 0.1 9 2 7 25");
  }
}

TEST_CASE("A bad line of a batch spoils only itself") {
  const std::string text = "{\"broken\n\n" + plan + "\r\n\uFEFF" + plan + "\n";
  const InstanceReader reader(text);
  REQUIRE(reader.is_batch());
  REQUIRE(reader.size() == 3);
  CHECK_THROWS_AS(reader.read(0), InputError);
  CHECK(reader.line(1) == 3);
  CHECK(reader.read(2).horizon() == 2);
  CHECK_THROWS_AS(reader.read(3), InputError);
  CHECK_THAT(error_of([&] { read_instances(text); }), has("line 1: "));
  CHECK_FALSE(InstanceReader(replaced(plan, ", ", ",\n")).is_batch());
}

TEST_CASE("A written solution reads back, rules and awkward names included") {
  const Instance instance({.name = "a \"b\"\\\n\xFF",
                           .required_staff = {1, 3},
                           .turnover = 0,
                           .fixed_cost = {1, 5},
                           .hire_cost = 0,
                           .salary = 3,
                           .penalty = 10,
                           .labels = {"Jan", "Feb"}});
  const CertifiedSolution solution = solve(instance);
  REQUIRE_FALSE(solution.policy[0].is_s_S());
  const ClaimedResult result = read_results(to_json(instance, solution)).at(0);
  CHECK(result.name == "a \"b\"\\\n\uFFFD");
  CHECK(result.policy == solution.policy);
  CHECK(result.expected_cost == Number(solution.expected_cost));
  CHECK(read_policy(to_json(instance, solve(instance, Double{}))) == solution.policy);
}

TEST_CASE("Policies and results are read in each shape") {
  const std::string periods =
      "[\n{\"period\": 2, \"s\": 1, \"S\": 2.0},\n{\"period\": 1, \"s\": 3, \"S\": \"4\"}\n]";
  const Policy expected{{3, 4}, {1, 2}};
  CHECK(read_policy(periods) == expected);
  CHECK(read_policy("{\"expected_cost\": \"1e2000\", \"policy\": " + periods + "}") == expected);
  CHECK(read_policy(R"([{"s": null, "S": null, "rules": []}])") == Policy{{0, 0}});
  for (const char* text :
       {"[\n{\"expected_cost\": 2},\n{\"expected_cost_exact\": \"1/3\"}\n]",
        "{\"expected_cost\": 2}\n{\"expected_cost\": null, \"expected_cost_exact\": \"1/3\"}"}) {
    const std::vector<ClaimedResult> results = read_results(text);
    REQUIRE(results.size() == 2);
    CHECK(results[1].expected_cost == Number("1/3"));
    CHECK_FALSE(results[1].policy);
  }
  for (const auto& [text, cause] : Cases{
           {R"([{"s": 1}])", "S in period 1 is missing"},
           {R"([{"s": 1.5, "S": 2}])", "s in period 1 is 1.5"},
           {R"([{"period": 0, "s": 1, "S": 2}])", "from 1 to 1"},
           {replaced(periods, "\"period\": 2", "\"period\": 1"), "each period once"},
           {R"([{"s": 1, "S": 2, "rules": [{"from": 0, "to": 0, "hire_up_to": 1}]}])",
            "must be null"},
           {R"({"expected_cost": 2})", "policy is missing"},
           {"{\"policy\": []}\n{\"policy\": 3}", "line 2: policy is 3"},
       }) {
    CHECK_THAT(error_of([&text = text] { read_policy(text); }), has(cause));
  }
}

TEST_CASE("A list of values is a JSON array or one on each line") {
  const std::vector<Number> expected{-1, "1/3", 0.25};
  CHECK(read_numbers(R"([-1, "1/3", 25e-2])") == expected);
  CHECK(read_numbers("\uFEFF-1\r\n 1/3 \r\n\"25%\"\r\n\r\n") == expected);
  CHECK_THAT(error_of([] { read_numbers("1\n\n2,5\n"); }), has("line 3 is \"2,5\""));
  CHECK_THAT(error_of([] { read_numbers("[1, null]"); }), has("the value at 1 is null"));
  CHECK_THAT(error_of([] { read_numbers("[]"); }), has("empty"));
}

TEST_CASE("A printed bound is still a bound, and a close one") {
  const auto exactly = [](const std::string& text) { return to_rational(Number::parse(text)); };
  for (const double bound : {0.1, 0.3, 2.0 / 3, 0.99999999, 1000.0, 1e-300, 5e-324, 1.7e308}) {
    const Rational value(bound);
    const Rational low = exactly(show_lower_bound(bound, 3));
    const Rational high = exactly(show_upper_bound(bound, 3));
    CHECK((low <= value && value <= high && high - low <= value / 99));
    CHECK(exactly(Json(decimal_lower_bound(bound)).text()) <= value);
    CHECK(exactly(Json(decimal_upper_bound(bound)).text()) >= value);
    CHECK(decimal_lower_bound(bound) >= std::nextafter(bound, 0));
  }
}

}  // namespace
}  // namespace headcount::testing
